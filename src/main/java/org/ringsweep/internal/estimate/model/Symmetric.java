package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Solves real systems that are positive semi-definite but for rounding, and whose unknowns differ in unit. */
final class Symmetric {
    private Symmetric() {}

    /** The X of {@code (matrix + diag(added)) · X = right}. The added diagonal is positive. */
    static DMatrixRMaj solve(DMatrixRMaj matrix, double[] added, DMatrixRMaj right) {
        int size = matrix.numRows;
        double[] scale = new double[size];
        Arrays.setAll(scale, i -> 1 / Math.sqrt(Math.abs(matrix.get(i, i)) + added[i]));
        DMatrixRMaj scaledRight = right.copy();
        CommonOps_DDRM.multRows(scale, scaledRight);
        for (double ridge = 1e-13; ridge < 1e-2; ridge *= 100) {
            DMatrixRMaj scaled = matrix.copy();
            CommonOps_DDRM.multRows(scale, scaled);
            CommonOps_DDRM.multCols(scaled, scale);
            for (int i = 0; i < size; i++) {
                scaled.set(i, i, 1 + ridge);
            }
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
            if (solver.setA(scaled)) {
                DMatrixRMaj solution = new DMatrixRMaj(size, right.numCols);
                solver.solve(scaledRight, solution);
                CommonOps_DDRM.multRows(scale, solution);
                return solution;
            }
        }
        // The matrix is all rounding, as when there are more paths than the array can tell apart.
        DMatrixRMaj solution = right.copy();
        CommonOps_DDRM.divideRows(added, solution);
        return solution;
    }
}
