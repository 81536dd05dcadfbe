package org.ringsweep.internal.mock.board;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.ChannelMap;
import org.ringsweep.internal.mock.physics.Latched;

/** The control lines of all the bench's shifters and of its calibration switch, which any board can pull. */
final class ControlLines {
    private final int[] codes;
    private final Set<Chips> routing = new HashSet<>();
    private @Nullable Latched snapshot;

    ControlLines(int shifters) {
        codes = new int[shifters];
    }

    synchronized void drive(ChannelMap map, int[] channelCodes) {
        for (int channel = 0; channel < channelCodes.length; channel++) {
            int shifter = map.shifters().get(channel);
            if (shifter != ChannelMap.UNUSED && shifter < codes.length) {
                codes[shifter] = channelCodes[channel];
            }
        }
        snapshot = null;
    }

    synchronized void route(Chips board, boolean on) {
        if (on ? routing.add(board) : routing.remove(board)) {
            snapshot = null;
        }
    }

    /** The same object until something is driven. */
    synchronized Latched latched() {
        if (snapshot == null) {
            snapshot = new Latched(codes.clone(), !routing.isEmpty());
        }
        return snapshot;
    }
}
