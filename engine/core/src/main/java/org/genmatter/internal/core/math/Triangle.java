package org.genmatter.internal.core.math;

/**
 * The lower triangle of a 3x3 matrix, which stands for a triangular or a symmetric one. A 2x2 matrix is completed with
 * the identity. Unlike an array, it costs nothing where it does not outlive a method, so the particles' conditionals
 * use it. {@link Matrices} is its plain twin.
 */
public record Triangle(double xx, double yx, double yy, double zx, double zy, double zz) {
    public static Triangle of(double[] m) {
        boolean flat = m.length == 4;
        return new Triangle(m[0], m[flat ? 2 : 3], m[flat ? 3 : 4], flat ? 0 : m[6], flat ? 0 : m[7], flat ? 1 : m[8]);
    }

    /** As a triangular matrix. */
    double[] toLower(int dimensions) {
        return dimensions == 2 ? new double[] {xx, 0, yx, yy} : new double[] {xx, 0, 0, yx, yy, 0, zx, zy, zz};
    }

    public Triangle plus(double factor, Triangle o) {
        return new Triangle(
                xx + factor * o.xx,
                yx + factor * o.yx,
                yy + factor * o.yy,
                zx + factor * o.zx,
                zy + factor * o.zy,
                zz + factor * o.zz);
    }

    /** The symmetric TᵀT. */
    public Triangle gram() {
        return new Triangle(
                xx * xx + yx * yx + zx * zx, yx * yy + zx * zy, yy * yy + zy * zy, zx * zz, zy * zz, zz * zz);
    }

    public Triple times(Triple v) {
        return new Triple(xx * v.x(), yx * v.x() + yy * v.y(), zx * v.x() + zy * v.y() + zz * v.z());
    }

    public Triple transposedTimes(Triple v) {
        return new Triple(xx * v.x() + yx * v.y() + zx * v.z(), yy * v.y() + zy * v.z(), zz * v.z());
    }

    /** The product of two triangular matrices. */
    Triangle times(Triangle o) {
        return new Triangle(
                xx * o.xx,
                yx * o.xx + yy * o.yx,
                yy * o.yy,
                zx * o.xx + zy * o.yx + zz * o.zx,
                zy * o.yy + zz * o.zy,
                zz * o.zz);
    }

    /** The inverse of a positive-definite matrix's Cholesky factor. */
    Triangle whitener() {
        // By way of L D Lᵀ, so that no square root waits for another.
        double first = 1 / xx;
        double lyx = yx * first;
        double lzx = zx * first;
        double second = 1 / (yy - lyx * yx);
        double rest = zy - lzx * yx;
        double lzy = rest * second;
        double x = Math.sqrt(first);
        double y = Math.sqrt(second);
        double z = Math.sqrt(1 / (zz - lzx * zx - lzy * rest));
        if (!(x + y + z < Double.POSITIVE_INFINITY)) {
            throw new ArithmeticException("A covariance is not positive definite");
        }
        return new Triangle(x, -lyx * y, y, (lzy * lyx - lzx) * z, -lzy * z, z);
    }

    /** The largest eigenvalue of a symmetric matrix, as a root of its characteristic polynomial. */
    double largestEigenvalue() {
        double mean = (xx + yy + zz) * (1.0 / 3);
        double a = xx - mean;
        double b = yy - mean;
        double c = zz - mean;
        double variance = (a * a + b * b + c * c + 2 * (yx * yx + zx * zx + zy * zy)) * (1.0 / 6);
        double spread = Math.sqrt(variance);
        double determinant = a * (b * c - zy * zy) - yx * (yx * c - zy * zx) + zx * (yx * zy - b * zx);
        // The root is mean + 2 spread (w² − 1), where 2w³ − 3w = q. In this form it is never a double root.
        double q = Math.sqrt(Math.max(0, 1 + determinant / (2 * variance * spread + Double.MIN_NORMAL)));
        // A cubic that is right to 1e-4, and two of Newton's steps.
        double w = 1.22483 + q * (0.16529 + q * (-0.02885 + q * 0.00474));
        w -= (w * (2 * w * w - 3) - q) / (6 * w * w - 3);
        w -= (w * (2 * w * w - 3) - q) / (6 * w * w - 3);
        return mean + 2 * spread * (w * w - 1);
    }
}
