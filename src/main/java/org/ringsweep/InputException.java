package org.ringsweep;

/** Input that cannot be used. The message names the file, the key or line, and the mend. Exit code 2. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
