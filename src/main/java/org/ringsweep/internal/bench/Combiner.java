package org.ringsweep.internal.bench;

import org.jspecify.annotations.Nullable;

/**
 * The network between elements and chains. Every chain sums the same number of shifters, and the shifters are
 * numbered chain by chain.
 *
 * @param chains without the reference chain
 * @param phaseBits of mock boards; real boards report their own
 * @param lagging whether a higher code delays the phase, where no measured table says
 */
public record Combiner(
        Wiring wiring,
        int chains,
        int shiftersPerChain,
        int highestMode,
        int beams,
        int phaseBits,
        boolean lagging,
        @Nullable ShifterTable measuredTable) {

    public int modes() {
        return 2 * highestMode + 1;
    }

    /** Modes take turns unless each has chains of its own. */
    public int statesPerBeam() {
        return wiring == Wiring.FULL ? 1 : modes();
    }

    /** The mode that a chain takes in a state: its own, or else the state's. */
    public int modeOn(int chain, int steppedMode) {
        return wiring == Wiring.FULL ? chain % modes() - highestMode : steppedMode;
    }

    public int shifters() {
        return chains * shiftersPerChain;
    }

    public int elementOf(int shifter) {
        return firstElement(shifter / shiftersPerChain) + shifter % shiftersPerChain;
    }

    /** The element behind a chain's first shifter; the others follow in order. */
    public int firstElement(int chain) {
        return (wiring == Wiring.FULL ? chain / modes() : chain) * shiftersPerChain;
    }
}
