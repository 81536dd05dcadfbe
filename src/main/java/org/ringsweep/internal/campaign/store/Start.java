package org.ringsweep.internal.campaign.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.format.text.Json;

/**
 * One opening of the devices: at the beginning, on resuming, or after one was lost.
 *
 * @param time in ISO 8601
 * @param turntable null if there is none, or it is turned by hand
 */
public record Start(
        String time,
        String software,
        List<Identity> boards,
        List<Identity> radios,
        @Nullable Identity turntable) {
    static final Json.Format FORMAT = new Json.Format("ringsweep-campaign-start", 1);

    /** In ISO 8601, to the millisecond. */
    public static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
