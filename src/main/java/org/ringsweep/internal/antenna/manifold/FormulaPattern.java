package org.ringsweep.internal.antenna.manifold;

import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Elements;
import org.ringsweep.internal.antenna.Mount;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.table.BandFit;
import org.ringsweep.internal.antenna.table.Interpolant;

/** Patterns in closed form, as fields whose square is the gain over an isotropic element. */
record FormulaPattern(Elements.Shape shape, double exponent, BandFit overBand) implements ElementPattern {
    private static final double DIPOLE_GAIN = 1.6409;

    static FormulaPattern of(Elements.Formula formula, Band band) {
        return new FormulaPattern(formula.shape(), formula.exponent(), BandFit.constant(band));
    }

    /** A dipole is tilted bodily. The others keep their shape and turn their field: TR 38.901, section 7.3.2, model 2. */
    @Override
    public Mounted on(Mount mount) {
        boolean tilted = shape == Elements.Shape.DIPOLE;
        Axes axes = Axes.upright(mount).slanted(tilted ? mount.slantDeg() : 0);
        double cos = tilted ? 1 : Math.cos(Math.toRadians(mount.slantDeg()));
        double sin = tilted ? 0 : Math.sin(Math.toRadians(mount.slantDeg()));
        return (direction, pattern) -> {
            Vector3 u = axes.inward(direction);
            pattern[0] = field(u);
            return List.of(axes.outward(u.thetaHat().times(cos).plus(sin, u.phiHat())));
        };
    }

    private double field(Vector3 u) {
        return switch (shape) {
            case ISOTROPIC -> 1;
            case DIPOLE -> halfWaveDipole(u);
            case COSINE -> u.x() > 0 ? Math.sqrt(2 * (2 * exponent + 1)) * Math.pow(u.x(), exponent) : 0;
            case THREE_GPP -> sector(u);
        };
    }

    /** {@code cos(π/2·cos θ) / sin θ}, written so that it stays exact near the axis. */
    private static double halfWaveDipole(Vector3 u) {
        double sinSquared = u.x() * u.x() + u.y() * u.y();
        return sinSquared == 0
                ? 0
                : Math.sqrt(DIPOLE_GAIN / sinSquared) * Math.sin(Math.PI / 2 * sinSquared / (1 + Math.abs(u.z())));
    }

    /** 3GPP TR 38.901, table 7.3-1: 8 dBi, 65 degrees wide, and at most 30 dB down. */
    private static double sector(Vector3 u) {
        double down = Math.toDegrees(u.zenith() - Math.PI / 2) / 65;
        double aside = Math.toDegrees(u.azimuth()) / 65;
        return Math.exp(Math.log(10) / 20 * (8 - Math.min(30, 12 * (down * down + aside * aside))));
    }

    @Override
    public boolean isCopolar(List<Mount> mounts) {
        Mount first = mounts.get(0);
        // Turning about z leaves θ̂ and φ̂ as they are, but not the axis of a tilted dipole.
        boolean mayTurn = first.zenithDeg() == 90 && (shape != Elements.Shape.DIPOLE || first.slantDeg() == 0);
        return mounts.stream()
                .allMatch(mount -> mount.equals(first)
                        || (mayTurn && mount.zenithDeg() == 90 && mount.slantDeg() == first.slantDeg()));
    }

    @Override
    public Optional<Interpolant.Shortfall> shortfall() {
        return Optional.empty();
    }
}
