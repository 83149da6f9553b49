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
        for (int block = 0; block < frames.length; block++) {
            slope(frames[block], row, Body.FREEDOM * block, weight * residual);
        }
        curve(frames, row, weight);
    }

    /** Adds a multiple of one block of derivatives to the gradient. */
    void slope(int frame, double[] row, int from, double factor) {
        addBlock(gradient, Body.FREEDOM * frame, row, from, factor);
    }

    /** Adds a weight times the outer product of some blocks of derivatives to the Hessian. */
    void curve(int[] frames, double[] row, double weight) {
        for (int own = 0; own < frames.length; own++) {
            for (int c = 0; c < Body.FREEDOM; c++) {
                int line = (Body.FREEDOM * frames[own] + c) * size;
                double factor = weight * row[Body.FREEDOM * own + c];
                for (int block = 0; block <= own; block++) {
                    addBlock(
                            half,
                            line + Body.FREEDOM * frames[block],
                            row,
                            Body.FREEDOM * block,
                            block == own ? factor / 2 : factor);
                }
            }
        }
    }

    static void addBlock(double[] sums, int to, double[] row, int from, double factor) {
        sums[to] += factor * row[from];
        sums[to + 1] += factor * row[from + 1];
        sums[to + 2] += factor * row[from + 2];
        sums[to + 3] += factor * row[from + 3];
        sums[to + 4] += factor * row[from + 4];
        sums[to + 5] += factor * row[from + 5];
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
