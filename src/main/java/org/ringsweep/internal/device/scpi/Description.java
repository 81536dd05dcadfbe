package org.ringsweep.internal.device.scpi;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.Identity;

/**
 * A board's answers to {@code *IDN?} and {@code SYSTem:CAPability?}.
 *
 * @param inputBytes how much it can be sent before it has to answer
 */
record Description(Board.Facts facts, int inputBytes) {
    private static final String FIELD = "([ -~&&[^,;]]{1,64})";
    private static final String CHANNELS = "([1-9]\\d{0,5})";
    private static final String COUNT = "([1-9]\\d{0,8})";

    /** Later firmware may add capabilities at the end. */
    private static final Pattern FORM = Pattern.compile(String.join(",", FIELD, FIELD, FIELD, FIELD) + ";"
            + String.join(",", CHANNELS, "([1-9]|1[0-6])", COUNT, "(\\d{1,9})", "([01])", COUNT) + "(,[^;]*)?");

    static Optional<Description> parse(String reply) {
        Matcher fields = FORM.matcher(reply);
        if (!fields.matches()) {
            return Optional.empty();
        }

        Board.Facts facts = new Board.Facts(
                Identity.of(fields.group(2), fields.group(3)),
                Integer.parseInt(fields.group(5)),
                Integer.parseInt(fields.group(6)),
                Integer.parseInt(fields.group(7)),
                Duration.ofNanos(Integer.parseInt(fields.group(8))),
                fields.group(9).equals("1"));
        return Optional.of(new Description(facts, Integer.parseInt(fields.group(10))));
    }
}
