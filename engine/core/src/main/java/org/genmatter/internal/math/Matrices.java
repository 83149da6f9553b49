package org.genmatter.internal.math;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * Arithmetic on 2x2 and 3x3 matrices stored row by row, so that {@link Vectors} adds and scales them. The sampler does
 * millions of these a second, which is why only Kabsch's decomposition goes through EJML.
 */
public final class Matrices {
    /** Five sweeps over the three pairs of axes, which is past double precision. */
    private static final int JACOBI_TURNS = 15;

    private Matrices() {}

    /** The number of rows. */
    public static int size(double[] matrix) {
        return matrix.length == 4 ? 2 : 3;
    }

    /** Returns value I. */
    public static double[] diagonal(int size, double value) {
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++) {
            matrix[i * size + i] = value;
        }
        return matrix;
    }

    /** Returns a bᵀ. */
    public static double[] outer(double[] a, double[] b) {
        double[] matrix = new double[a.length * b.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                matrix[i * b.length + j] = a[i] * b[j];
            }
        }
        return matrix;
    }

    public static double[] transpose(double[] matrix) {
        int d = size(matrix);
        double[] transposed = new double[d * d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                transposed[j * d + i] = matrix[i * d + j];
            }
        }
        return transposed;
    }

    public static double[] multiply(double[] a, double[] b) {
        int d = size(a);
        double[] product = new double[d * d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                double sum = 0;
                for (int k = 0; k < d; k++) {
                    sum += a[i * d + k] * b[k * d + j];
                }
                product[i * d + j] = sum;
            }
        }
        return product;
    }

    /** Returns AᵀA. */
    public static double[] gram(double[] a) {
        return multiply(transpose(a), a);
    }

    public static double[] apply(double[] matrix, double[] vector) {
        int d = vector.length;
        double[] image = new double[d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                image[i] += matrix[i * d + j] * vector[j];
            }
        }
        return image;
    }

    public static double[] applyTransposed(double[] matrix, double[] vector) {
        return apply(transpose(matrix), vector);
    }

    public static double trace(double[] matrix) {
        return matrix.length == 4 ? matrix[0] + matrix[3] : matrix[0] + matrix[4] + matrix[8];
    }

    /** The lower-triangular C with C Cᵀ equal to a positive-definite matrix. */
    public static double[] cholesky(double[] matrix) {
        int d = size(matrix);
        double[] root = new double[d * d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = matrix[i * d + j];
                for (int k = 0; k < j; k++) {
                    rest -= root[i * d + k] * root[j * d + k];
                }
                if (i == j && !(rest > 0)) {
                    throw new ArithmeticException("Not positive definite: " + Arrays.toString(matrix));
                }
                root[i * d + j] = i == j ? Math.sqrt(rest) : rest / root[j * d + j];
            }
        }
        return root;
    }

    public static double[] invertLower(double[] lower) {
        int d = size(lower);
        double[] inverse = new double[d * d];
        for (int i = 0; i < d; i++) {
            inverse[i * d + i] = 1 / lower[i * d + i];
            for (int j = 0; j < i; j++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum += lower[i * d + k] * inverse[k * d + j];
                }
                inverse[i * d + j] = -sum * inverse[i * d + i];
            }
        }
        return inverse;
    }

    /** Raises a symmetric matrix's eigenvalues to the floor, and to the largest divided by the condition number. */
    public static double[] clampEigenvalues(double[] symmetric, double floor, double maxCondition) {
        int d = size(symmetric);
        double[] values = symmetric.clone();
        double[] axes = diagonal(d, 1);
        for (int turn = 0; turn < JACOBI_TURNS; turn++) {
            diagonalize(values, axes, turn % 3 == 2 ? 1 : 0, Math.min(d - 1, 1 + (turn % 3 + 1) / 2));
        }
        double least = Math.max(floor, Vectors.max(values) / maxCondition);
        double[] clamped = new double[d * d];
        for (int i = 0; i < d; i++) {
            double[] axis = Arrays.copyOfRange(axes, i * d, (i + 1) * d);
            clamped = Vectors.addScaled(clamped, Math.max(least, values[i * d + i]), outer(axis, axis));
        }
        return clamped;
    }

    /** One of Jacobi's turns, which zeroes the entry (p, q) and turns the axes, held as rows, along with it. */
    private static void diagonalize(double[] matrix, double[] axes, int p, int q) {
        int d = size(matrix);
        double off = matrix[p * d + q];
        if (p == q || off * off <= 1e-28 * Math.abs(matrix[p * d + p] * matrix[q * d + q])) {
            return;
        }
        double ratio = (matrix[q * d + q] - matrix[p * d + p]) / (2 * off);
        double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        for (int i = 0; i < d; i++) {
            turn(matrix, p * d + i, q * d + i, cosine, tangent);
            turn(axes, p * d + i, q * d + i, cosine, tangent);
        }
        for (int i = 0; i < d; i++) {
            turn(matrix, i * d + p, i * d + q, cosine, tangent);
        }
    }

    private static void turn(double[] values, int first, int second, double cosine, double tangent) {
        double old = values[first];
        values[first] = cosine * (old - tangent * values[second]);
        values[second] = cosine * (values[second] + tangent * old);
    }

    /** The proper rotation R that maximises Σ qᵀR p, given Σ q pᵀ (Kabsch). */
    public static double[] nearestRotation(double[] crossCovariance) {
        int d = size(crossCovariance);
        // Identical or collinear points leave some axes free. A trace of the identity settles those as "no turn".
        double nudge = 1e-9 * Math.sqrt(Vectors.dot(crossCovariance, crossCovariance)) + 1e-100;
        SimpleSVD<SimpleMatrix> svd =
                wrap(Vectors.add(crossCovariance, diagonal(d, nudge))).svd();
        SimpleMatrix flip = SimpleMatrix.identity(d);
        flip.set(d - 1, d - 1, Math.signum(svd.getU().determinant() * svd.getV().determinant()));
        return svd.getU().mult(flip).mult(svd.getV().transpose()).getDDRM().getData();
    }

    /** The planar rotation by an angle in radians. */
    public static double[] rotation(double angle) {
        return new double[] {Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)};
    }

    /** The rotation about the axis (x, y, z), by that vector's length in radians (Rodrigues). */
    public static double[] rotation(double x, double y, double z) {
        double angle = Math.sqrt(x * x + y * y + z * z);
        if (angle == 0) {
            return diagonal(3, 1);
        }
        double[] cross = Vectors.scale(1 / angle, new double[] {0, -z, y, z, 0, -x, -y, x, 0});
        return Vectors.addScaled(
                Vectors.addScaled(diagonal(3, 1), Math.sin(angle), cross), 1 - Math.cos(angle), multiply(cross, cross));
    }

    /** The cosine of the angle that a rotation turns by. */
    public static double cosineOfTurn(double[] rotation) {
        return (trace(rotation) - (size(rotation) - 2)) / 2;
    }

    private static SimpleMatrix wrap(double[] matrix) {
        return new SimpleMatrix(size(matrix), size(matrix), true, matrix);
    }
}
