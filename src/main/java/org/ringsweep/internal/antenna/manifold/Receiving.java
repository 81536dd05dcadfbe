package org.ringsweep.internal.antenna.manifold;

import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.table.BandFit;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** What an element makes of a field, from its pattern's parts along two unit vectors. */
final class Receiving {
    private Receiving() {}

    /**
     * Sets one element's column of the gains [node, element] for each field.
     *
     * @param pattern [polarisation, node, real or imaginary], from the index {@code at} on
     * @param axes the directions of its parts; with none, its one part is the gain for any field
     */
    static void set(
            double[] pattern,
            int at,
            List<Vector3> axes,
            List<Polarisation> fields,
            List<ComplexMatrix> gains,
            int element) {
        for (int n = 0; n < gains.size(); n++) {
            ComplexMatrix out = gains.get(n);
            for (int part = 0; part < Math.max(1, axes.size()); part++) {
                boolean whole = axes.isEmpty() || fields.isEmpty();
                double re = whole ? 1 - part : fields.get(n).re().dot(axes.get(part));
                double im = whole ? 0 : fields.get(n).im().dot(axes.get(part));
                for (int node = 0, i = at + 2 * part * out.rows(); node < out.rows(); node++, i += 2) {
                    out.add(
                            node,
                            element,
                            pattern[i] * re - pattern[i + 1] * im,
                            pattern[i] * im + pattern[i + 1] * re);
                }
            }
        }
    }

    /** Zeros for {@link #set} to add to. */
    static List<ComplexMatrix> gains(List<Polarisation> fields, BandFit overBand, int elements) {
        return Stream.generate(() -> new ComplexMatrix(overBand.nodes(), elements))
                .limit(Math.max(1, fields.size()))
                .toList();
    }
}
