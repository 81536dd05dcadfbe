package org.ringsweep.internal.sweep;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.BandPolynomial;

/**
 * How a unit differs from its drawing, once its chains are aligned.
 *
 * @param shifterGains for each shifter, the gain of the way from its antenna to the combiner
 * @param chainResponses for each chain, its gain at each subcarrier
 */
public record Corrections(List<BandPolynomial> shifterGains, List<List<Complex>> chainResponses) {}
