package org.ringsweep.internal.device;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a board is wired into the bench.
 *
 * @param shifters for each channel the shifter that it is, or {@link #UNUSED}
 */
public record ChannelMap(List<Integer> shifters) {
    public static final int UNUSED = -1;

    public ChannelMap {
        shifters = List.copyOf(shifters);
    }

    public static ChannelMap inOrder(int firstShifter, int channels) {
        return new ChannelMap(
                IntStream.range(firstShifter, firstShifter + channels).boxed().toList());
    }

    public int channels() {
        return shifters.size();
    }

    public int used() {
        return (int) shifters.stream().filter(shifter -> shifter != UNUSED).count();
    }

    /** The codes for the board's channels, out of those for all the bench's shifters. */
    int[] select(int[] state) {
        int[] codes = new int[channels()];
        for (int channel = 0; channel < codes.length; channel++) {
            int shifter = shifters.get(channel);
            codes[channel] = shifter == UNUSED ? 0 : state[shifter];
        }
        return codes;
    }
}
