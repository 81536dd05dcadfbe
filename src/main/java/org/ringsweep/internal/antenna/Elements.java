package org.ringsweep.internal.antenna;

import java.util.List;

/** What the elements hear. A pattern that they share is given for an element that faces +x, with +z up. */
public sealed interface Elements {
    /** One for each element that shares a pattern; else none. */
    default List<Mount> mounts() {
        return List.of();
    }

    /** The same from every direction, in whatever polarisation was sent. */
    record Isotropic() implements Elements {}

    /**
     * One formula for all.
     *
     * @param exponent of the cosine
     * @param mounts one for each element
     */
    record Formula(Shape shape, double exponent, @Override List<Mount> mounts) implements Elements {}

    /**
     * One sampled pattern for all, with its phase referred to the element.
     *
     * @param boresight the direction, in the table, that a mount turns to where the element faces
     */
    record Sampled(
            PatternTable table,
            Boresight boresight,
            @Override List<Mount> mounts) implements Elements {}

    /** Each element's own pattern in the array, coupling included, with its phase referred to the array's origin. */
    record Embedded(PatternTable table) implements Elements {}

    /** The formulas. */
    enum Shape {
        ISOTROPIC("isotropic"),
        DIPOLE("dipole"),
        COSINE("cosine"),
        THREE_GPP("3gpp");

        private final String label;

        Shape(String label) {
            this.label = label;
        }

        /** As in bench files. */
        public String label() {
            return label;
        }

        public boolean hasFront() {
            return this == COSINE || this == THREE_GPP;
        }
    }

    /** The axes that a solver's element may face along. */
    enum Boresight {
        PLUS_X("+x", 0, 90),
        MINUS_X("-x", 180, 90),
        PLUS_Y("+y", 90, 90),
        MINUS_Y("-y", 270, 90),
        PLUS_Z("+z", 0, 0),
        MINUS_Z("-z", 0, 180);

        private final String label;
        private final double azimuthDeg;
        private final double zenithDeg;

        Boresight(String label, double azimuthDeg, double zenithDeg) {
            this.label = label;
            this.azimuthDeg = azimuthDeg;
            this.zenithDeg = zenithDeg;
        }

        /** As in bench files. */
        public String label() {
            return label;
        }

        /** How the element stands in its file. */
        public Mount mount() {
            return new Mount(azimuthDeg, zenithDeg, 0);
        }
    }
}
