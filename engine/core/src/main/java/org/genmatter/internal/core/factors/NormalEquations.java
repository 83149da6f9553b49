package org.genmatter.internal.core.factors;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genmatter.internal.core.scene.Body;

/** A quadratic model of a cost in the changes of a body's poses, as Gauss and Newton make it from residuals. */
public final class NormalEquations {
    private final int size;
    private final double[] gradient;

    /** The Hessian is this plus its transpose, so that each product is added once. */
    private final double[] half;

    public NormalEquations(int frames) {
        size = Body.FREEDOM * frames;
        gradient = new double[size];
        half = new double[size * size];
    }

    public double[] gradient() {
        return gradient;
    }

    public DMatrixRMaj hessian() {
        DMatrixRMaj part = DMatrixRMaj.wrap(size, size, half);
        return CommonOps_DDRM.add(part, CommonOps_DDRM.transpose(part, null), null);
    }

    /**
     * Adds half of a weight times a residual's square. Its derivatives come in blocks, each for the pose of a frame.
     */
    void add(int[] frames, double[] row, double residual, double weight) {
        for (int i = 0; i < Body.FREEDOM * frames.length; i++) {
            int place = Body.FREEDOM * frames[i / Body.FREEDOM] + i % Body.FREEDOM;
            double factor = weight * row[i];
            gradient[place] += factor * residual;
            for (int block = 0; block <= i / Body.FREEDOM; block++) {
                int to = place * size + Body.FREEDOM * frames[block];
                int from = Body.FREEDOM * block;
                double share = block == i / Body.FREEDOM ? factor / 2 : factor;
                half[to] += share * row[from];
                half[to + 1] += share * row[from + 1];
                half[to + 2] += share * row[from + 2];
                half[to + 3] += share * row[from + 3];
                half[to + 4] += share * row[from + 4];
                half[to + 5] += share * row[from + 5];
            }
        }
    }

    /** Takes v vᵀ from the Hessian, as eliminating a depth does. The vector is zero outside some frames. */
    void eliminate(double[] vector, int first, int last) {
        int from = Body.FREEDOM * first;
        for (int i = from; i < Body.FREEDOM * (last + 1); i++) {
            double factor = vector[i];
            for (int j = from; j < i; j++) {
                half[i * size + j] -= factor * vector[j];
            }
            half[i * size + i] -= factor * factor / 2;
        }
    }
}
