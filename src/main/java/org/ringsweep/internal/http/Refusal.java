package org.ringsweep.internal.http;

import io.netty.handler.codec.http.HttpResponseStatus;

/** A request that is answered with an error. The message is for the user. */
public final class Refusal extends RuntimeException {
    private final transient HttpResponseStatus status;

    public Refusal(HttpResponseStatus status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    HttpResponseStatus status() {
        return status;
    }
}
