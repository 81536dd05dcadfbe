package org.ringsweep.internal.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.Spreads;
import org.ringsweep.internal.estimate.disturbance.DelayProfile;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;

/**
 * The figures that count all received power: reported paths, fitted paths that are not reported, and diffuse multipath.
 *
 * @param totalLevelDb in the units of a path's level; null if nothing was received
 * @param diffuseDb the power of diffuse multipath over that of the strongest path, both as received
 * @param diffuseDecayNs the time in which it falls by 1 / e
 */
public record ReceivedPower(
        @Nullable Double totalLevelDb,
        Spreads spreads,
        @Nullable Double diffuseDb,
        @Nullable Double diffuseDecayNs) {
    /** For energies that are some decibels above their level in the input. */
    static ReceivedPower of(SignalModel model, Findings findings, double offsetDb) {
        Findings.Beyond beyond = findings.beyond();
        List<Spreads.Part> paths = Stream.concat(findings.paths().stream(), beyond.unreported().stream())
                .map(path -> part(model, path, beyond.received().getOrDefault(path.ray(), 1.0)))
                .toList();
        DelayProfile.Diffuse diffuse = beyond.diffuse();
        if (findings.paths().isEmpty()) {
            return new ReceivedPower(null, Spreads.of(List.of(), List.of(), Double.NaN), null, null);
        }
        double strongest = Stream.concat(findings.paths().stream(), beyond.unreported().stream())
                .mapToDouble(Findings.Found::energy)
                .max()
                .orElseThrow();
        List<Spreads.Part> scattered = diffuse == null
                ? List.of()
                : IntStream.range(0, diffuse.energies().length)
                        .mapToObj(d -> new Spreads.Part(
                                Double.NaN, Double.NaN, diffuse.delaysNs()[d], strongest * diffuse.energies()[d]))
                        .toList();
        double total = beyond.coherence()
                        * paths.stream().mapToDouble(Spreads.Part::power).sum()
                + (diffuse == null ? 0 : strongest * diffuse.energy());
        return new ReceivedPower(
                Readout.decibels(total) - offsetDb,
                Spreads.of(
                        paths,
                        scattered,
                        model.band().tellsDelay() ? model.band().delayRangeNs() : Double.NaN),
                diffuse == null ? null : Readout.decibels(diffuse.energy()),
                diffuse == null ? null : diffuse.decayNs());
    }

    /**
     * Rays that stand for a cluster partly cancel, so their own energies may sum to far more than was received. The rays at one delay
     * therefore share the energy of their sum. This gives each one's share over its own energy.
     */
    static Map<Ray, Double> inClusters(Solution solution) {
        LinearFit fit = solution.best().fit();
        int[] clustered = IntStream.range(0, fit.count())
                .filter(solution.best()::isInCluster)
                .toArray();
        double[] weights = clustered.length == 0 ? new double[0] : weights(fit);
        Map<Ray, Double> shares = new HashMap<>();
        for (int k : clustered) {
            Ray ray = fit.rays().get(k);
            int[] beside = IntStream.range(0, fit.count())
                    .filter(other -> fit.model()
                                    .delayCells(
                                            ray.delayNs(), fit.rays().get(other).delayNs())
                            < 1)
                    .toArray();
            ComplexMatrix symbols = fit.symbols().select(beside);
            double received = fit.overlap()
                    .gram(beside)
                    .times(symbols)
                    .timesAdjoint(symbols)
                    .trace();
            double share = weights[k]
                    / (IntStream.of(beside).mapToDouble(other -> weights[other]).sum() + Double.MIN_NORMAL);
            shares.put(ray, share * received / (fit.energy(k) + Double.MIN_NORMAL));
        }
        return shares;
    }

    /** Each ray's own energy, or what symmetric (Löwdin) orthogonalisation gives it if that is less: {@code |(G^½ · s)_k|²}. */
    private static double[] weights(LinearFit fit) {
        HermitianEigen gram = HermitianEigen.of(fit.overlap().gram());
        ComplexMatrix along = gram.vectors().times(fit.symbols());
        IntStream.range(0, fit.count()).forEach(i -> along.scaleRow(i, Math.sqrt(Math.max(0, gram.values()[i]))));
        ComplexMatrix orthogonal = gram.vectors().adjoint().times(along);
        return IntStream.range(0, fit.count())
                .mapToDouble(k -> Math.min(fit.energy(k), orthogonal.energy(k)))
                .toArray();
    }

    private static Spreads.Part part(SignalModel model, Findings.Found path, double received) {
        Aperture aperture = model.aperture();
        Ray ray = model.atOrigin(path.ray()
                .with(path.ray().wave().from(aperture.conventional(path.ray().direction()))));
        boolean covered = !aperture.coverage().isAtLimit(ray.direction());
        return new Spreads.Part(
                covered && aperture.tellsAzimuth()
                        ? Math.toDegrees(ray.direction().azimuth())
                        : Double.NaN,
                covered && aperture.tellsZenith()
                        ? Math.toDegrees(ray.direction().zenith())
                        : Double.NaN,
                ray.delayNs(),
                received * path.energy());
    }
}
