package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Vectors;

/**
 * The sums Λ = Λ₀ + Σ w JᵀJ and η = Σ w Jᵀu of one cluster. Its motion is N(Λ⁻¹η, Λ⁻¹), where w is a flow's precision.
 */
final class MotionSums {
    private static final double PRIOR_PRECISION = 1 / (FlowBasis.DEVIATION * FlowBasis.DEVIATION);

    private final int size;
    private final double[] products;
    private final double[] shift;

    MotionSums(int size) {
        this.size = size;
        products = new double[size * size];
        shift = new double[size];
    }

    void add(double[][] rows, double[] flow, double precision) {
        for (int i = 0; i < size; i++) {
            double x = precision * rows[0][i];
            double y = precision * rows[1][i];
            shift[i] += x * flow[0] + y * flow[1];
            for (int j = 0; j <= i; j++) {
                products[i * size + j] += x * rows[0][j] + y * rows[1][j];
            }
        }
    }

    MotionSums plus(MotionSums other) {
        MotionSums total = new MotionSums(size);
        Arrays.setAll(total.products, i -> products[i] + other.products[i]);
        Arrays.setAll(total.shift, i -> shift[i] + other.shift[i]);
        return total;
    }

    /** The log marginal likelihood, ½ (ηᵀΛ⁻¹η − log |Λ| + log |Λ₀|), less the terms that no grouping changes. */
    double logEvidence() {
        double[] root = root();
        double[] white = whitened(root);
        double sum = 0.5 * (Vectors.dot(white, white) + size * Math.log(PRIOR_PRECISION));
        for (int i = 0; i < size; i++) {
            sum -= Math.log(root[i * size + i]);
        }
        return sum;
    }

    double[] mean() {
        return solve(white -> white);
    }

    double[] draw(Draws draws) {
        return solve(white -> draws.normal(white, 1));
    }

    private double[] solve(UnaryOperator<double[]> perturb) {
        double[] root = root();
        double[] motion = perturb.apply(whitened(root));
        TriangularSolver_DDRM.solveTranL(root, motion, size);
        return motion;
    }

    private double[] whitened(double[] root) {
        double[] white = shift.clone();
        TriangularSolver_DDRM.solveL(root, white, size);
        return white;
    }

    /** The lower Cholesky factor of Λ. */
    private double[] root() {
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double value = products[i * size + j] + (i == j ? PRIOR_PRECISION : 0);
                precision.set(i, j, value);
                precision.set(j, i, value);
            }
        }
        var cholesky = DecompositionFactory_DDRM.chol(size, true);
        if (!cholesky.decompose(precision)) {
            throw new ArithmeticException("A cluster's precision is not positive definite");
        }
        return cholesky.getT(null).getData();
    }
}
