package org.ringsweep.internal.estimate.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.manifold.Slope;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The atoms of some rays together with their derivatives by the rays' parameters. In its results the atoms come first,
 * and then the derivatives, as in the {@link ParameterList}.
 */
public final class Jacobian {
    private final int nodes;
    private final ParameterList parameters;

    /** [node * parts + part, row], where the parts of the rays follow each other. */
    private final ComplexMatrix atNodes;

    private final Advances advances;

    /** For each atom and derivative: its part, and the vector that multiplies that over the band. */
    private final int[] partOf;

    private final int[] vectorOf;

    /** @param phasors [ray, subcarrier]: the conjugate of each ray's delay and of the frequency response */
    Jacobian(
            List<Ray> rays,
            ParameterList parameters,
            BandNodes nodes,
            ComplexMatrix atNodes,
            ComplexMatrix phasors,
            Whitening whitening,
            Scratch scratch) {
        this.nodes = nodes.count();
        this.parameters = parameters;
        this.atNodes = atNodes;
        partOf = new int[rays.size() + parameters.size()];
        vectorOf = new int[partOf.length];
        List<ComplexMatrix> vectors = new ArrayList<>(List.of(phasors));
        for (int k = 0, next = rays.size(), first = 0; k < rays.size(); k++) {
            List<Slope> slopes = parameters.slopes(k);
            partOf[k] = first;
            vectorOf[k] = k;
            for (PathParameter parameter : parameters.of(k)) {
                int before = vectors.size();
                if (parameter == PathParameter.DELAY) {
                    vectors.add(phasors.rows(k, 1).timesEach(nodes.byDelay()));
                } else if (parameter == PathParameter.CROSS_IN_QUADRATURE) {
                    vectors.add(phasors.rows(k, 1).copy());
                    vectors.get(before).scaleRow(0, 0, -1);
                }
                vectorOf[next] = vectors.size() > before ? rays.size() + before - 1 : k;
                partOf[next++] = first
                        + 1
                        + (parameter == PathParameter.DOPPLER ? slopes.size() : slopes.indexOf(parameter.slope()));
            }
            first += 1 + slopes.size() + (rays.get(k).has(Ray.Extra.DOPPLER) ? 1 : 0);
        }
        advances = nodes.advances(ComplexMatrix.stack(vectors), whitening, scratch);
    }

    private Jacobian(Jacobian other, Advances advances) {
        nodes = other.nodes;
        parameters = other.parameters;
        atNodes = other.atNodes;
        partOf = other.partOf;
        vectorOf = other.vectorOf;
        this.advances = advances;
    }

    /** For frames that hold coordinates over the band, given the conjugates [vector, subcarrier] of their basis. */
    public Jacobian inBasis(ComplexMatrix conjugates) {
        return new Jacobian(this, new Advances(null, advances.shared().timesAdjoint(conjugates), nodes));
    }

    public ParameterList parameters() {
        return parameters;
    }

    /** The inner products {@code xᴴ·y} of all atoms and derivatives with each other. */
    public ComplexMatrix products() {
        return advances.gram(atNodes, partOf, vectorOf);
    }

    /** [atom or derivative, frame]: {@code xᴴ·frame}. Meant for a few frames; each is first reduced to the nodes. */
    public ComplexMatrix correlate(Frames frames) {
        ComplexMatrix sums = new ComplexMatrix(partOf.length, frames.count());
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix reduced = scratch.matrix(advances.shared().rows(), frames.rows());
            ComplexMatrix byRow = scratch.matrix(1, frames.rows());
            for (int t = 0; t < frames.count(); t++) {
                advances.shared().times(frames.frame(t), reduced);
                for (int i = 0; i < partOf.length; i++) {
                    byRow.clear();
                    responses(atNodes, i).addColumnProducts(reduced.rows(vectorOf[i] * nodes, nodes), byRow);
                    sums.rows(i, 1).paste(t, byRow.rowSums(), 0, 1);
                }
            }
        }
        return sums;
    }

    /** The responses [any, row] at the nodes, after a linear map from rows to elements. */
    public ComplexMatrix mapped(UnaryOperator<ComplexMatrix> toElements) {
        return toElements.apply(atNodes);
    }

    /** [atom or derivative, element]: {@code Σ_subcarrier conj(x) · frame}, for {@link #mapped} responses and a frame [subcarrier, element]. */
    public ComplexMatrix correlateByElement(ComplexMatrix mapped, ComplexMatrix frame) {
        ComplexMatrix reduced = advances.shared().times(frame);
        return ComplexMatrix.stack(IntStream.range(0, partOf.length)
                .mapToObj(i -> responses(mapped, i).columnProducts(reduced.rows(vectorOf[i] * nodes, nodes)))
                .toList());
    }

    /** [node, any] of one atom or derivative. */
    private ComplexMatrix responses(ComplexMatrix all, int i) {
        return all.rows(partOf[i], nodes, all.rows() / nodes);
    }

    /** [subcarrier, row]: an atom or derivative, written out. */
    ComplexMatrix written(int i, Scratch scratch) {
        ComplexMatrix overBand =
                advances.shared().rows(vectorOf[i] * nodes, nodes).adjoint();
        return overBand.times(responses(atNodes, i), scratch.matrix(overBand.rows(), atNodes.columns()));
    }
}
