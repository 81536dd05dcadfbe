package org.ringsweep.internal.antenna;

import java.util.List;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The S-parameters between the elements' ports.
 *
 * @param frequenciesHz ascending
 * @param matrices [to, from], at each frequency
 */
public record Scattering(double[] frequenciesHz, List<ComplexMatrix> matrices) {}
