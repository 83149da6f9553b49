package org.genmatter.internal.core.math;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * Arithmetic on 2x2 and 3x3 matrices stored row by row, so that {@link Vectors} adds and scales them. The sampler does
 * millions of these a second, which is why the common ones are written out, and only Kabsch's decomposition goes
 * through EJML.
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

    public static double[] transpose(double[] m) {
        return size(m) == 2
                ? new double[] {m[0], m[2], m[1], m[3]}
                : new double[] {m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]};
    }

    public static double[] multiply(double[] a, double[] b) {
        if (size(a) == 2) {
            return new double[] {
                a[0] * b[0] + a[1] * b[2],
                a[0] * b[1] + a[1] * b[3],
                a[2] * b[0] + a[3] * b[2],
                a[2] * b[1] + a[3] * b[3]
            };
        }
        double[] product = new double[9];
        for (int row = 0; row < 9; row += 3) {
            product[row] = a[row] * b[0] + a[row + 1] * b[3] + a[row + 2] * b[6];
            product[row + 1] = a[row] * b[1] + a[row + 1] * b[4] + a[row + 2] * b[7];
            product[row + 2] = a[row] * b[2] + a[row + 1] * b[5] + a[row + 2] * b[8];
        }
        return product;
    }

    /** Returns AᵀA. */
    public static double[] gram(double[] a) {
        if (size(a) == 2) {
            double off = a[0] * a[1] + a[2] * a[3];
            return new double[] {a[0] * a[0] + a[2] * a[2], off, off, a[1] * a[1] + a[3] * a[3]};
        }
        double xy = a[0] * a[1] + a[3] * a[4] + a[6] * a[7];
        double xz = a[0] * a[2] + a[3] * a[5] + a[6] * a[8];
        double yz = a[1] * a[2] + a[4] * a[5] + a[7] * a[8];
        return new double[] {
            a[0] * a[0] + a[3] * a[3] + a[6] * a[6],
            xy,
            xz,
            xy,
            a[1] * a[1] + a[4] * a[4] + a[7] * a[7],
            yz,
            xz,
            yz,
            a[2] * a[2] + a[5] * a[5] + a[8] * a[8]
        };
    }

    public static double[] apply(double[] m, double[] v) {
        return v.length == 2
                ? new double[] {m[0] * v[0] + m[1] * v[1], m[2] * v[0] + m[3] * v[1]}
                : new double[] {
                    m[0] * v[0] + m[1] * v[1] + m[2] * v[2],
                    m[3] * v[0] + m[4] * v[1] + m[5] * v[2],
                    m[6] * v[0] + m[7] * v[1] + m[8] * v[2]
                };
    }

    public static double[] applyTransposed(double[] matrix, double[] vector) {
        return apply(transpose(matrix), vector);
    }

    public static double trace(double[] matrix) {
        return matrix.length == 4 ? matrix[0] + matrix[3] : matrix[0] + matrix[4] + matrix[8];
    }

    /** The lower-triangular C with C Cᵀ equal to a positive-definite matrix. */
    public static double[] cholesky(double[] m) {
        int d = size(m);
        double c00 = pivot(m[0], m);
        double c10 = m[d] / c00;
        double c11 = pivot(m[d + 1] - c10 * c10, m);
        if (d == 2) {
            return new double[] {c00, 0, c10, c11};
        }
        double c20 = m[6] / c00;
        double c21 = (m[7] - c20 * c10) / c11;
        return new double[] {c00, 0, 0, c10, c11, 0, c20, c21, pivot(m[8] - c20 * c20 - c21 * c21, m)};
    }

    private static double pivot(double square, double[] matrix) {
        if (!(square > 0)) {
            throw new ArithmeticException("Not positive definite: " + Arrays.toString(matrix));
        }
        return Math.sqrt(square);
    }

    public static double[] invertLower(double[] c) {
        int d = size(c);
        double w00 = 1 / c[0];
        double w11 = 1 / c[d + 1];
        double w10 = -(c[d] * w00) * w11;
        if (d == 2) {
            return new double[] {w00, 0, w10, w11};
        }
        double w22 = 1 / c[8];
        return new double[] {w00, 0, 0, w10, w11, 0, -(c[6] * w00 + c[7] * w10) * w22, -(c[7] * w11) * w22, w22};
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
            double value = Math.max(least, values[i * d + i]);
            for (int row = 0; row < d; row++) {
                for (int column = 0; column < d; column++) {
                    clamped[row * d + column] += value * (axes[i * d + row] * axes[i * d + column]);
                }
            }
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

    /** The axis of a rotation, times its angle in radians. */
    public static double[] rotationVector(double[] r) {
        double[] axis =
                r.length == 4 ? new double[] {0, 0, r[2] - r[1]} : new double[] {r[7] - r[5], r[2] - r[6], r[3] - r[1]};
        double length = Math.sqrt(Vectors.dot(axis, axis));
        return length == 0 ? axis : Vectors.scale(Math.atan2(length / 2, cosineOfTurn(r)) / length, axis);
    }
}
