package org.ringsweep.internal.format.rf;

import org.hipparchus.complex.Complex;

/** How the numbers of one frequency are laid out in a Touchstone file: the frequency, then a pair for each entry. */
record TouchstoneLayout(int ports, double unitHz, Notation notation, Order order) {
    enum Notation {
        RI,
        MA,
        DB;

        Complex toComplex(double first, double second) {
            if (this == RI) {
                return new Complex(first, second);
            }
            double magnitude = this == DB ? Math.pow(10, first / 20) : first;
            double angle = Math.toRadians(second);
            return new Complex(magnitude * Math.cos(angle), magnitude * Math.sin(angle));
        }
    }

    /** The triangles are of a symmetric matrix, and go by rows. */
    enum Order {
        ROWS,
        COLUMNS,
        LOWER,
        UPPER
    }

    int numbersPerPoint() {
        return 1 + (order == Order.LOWER || order == Order.UPPER ? ports * (ports + 1) : 2 * ports * ports);
    }

    int pairIndex(int row, int column) {
        int low = Math.min(row, column);
        int high = Math.max(row, column);
        return switch (order) {
            case ROWS -> row * ports + column;
            case COLUMNS -> column * ports + row;
            case LOWER -> high * (high + 1) / 2 + low;
            case UPPER -> low * ports - low * (low - 1) / 2 + high - low;
        };
    }
}
