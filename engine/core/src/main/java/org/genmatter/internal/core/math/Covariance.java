package org.genmatter.internal.core.math;

import java.io.Serializable;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A positive-definite matrix Σ, held by its factors.
 *
 * @param root the lower-triangular C with Σ = C Cᵀ
 * @param whitener C⁻¹
 */
public record Covariance(double[] root, double[] whitener, double logDeterminant) implements Serializable {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    public static Covariance of(double[] matrix) {
        return fromRoot(Matrices.cholesky(matrix));
    }

    public static Covariance isotropic(int dimensions, double variance) {
        return of(Matrices.diagonal(dimensions, variance));
    }

    public static Covariance fromWhitener(double[] whitener) {
        double[] root = Matrices.invertLower(whitener);
        return new Covariance(
                root, whitener, 2 * Math.log(root.length == 4 ? root[0] * root[3] : root[0] * root[4] * root[8]));
    }

    static Covariance fromRoot(double[] root) {
        int d = Matrices.size(root);
        double product = 1;
        for (int i = 0; i < d; i++) {
            product *= root[i * d + i];
        }
        return new Covariance(root, Matrices.invertLower(root), 2 * Math.log(product));
    }

    public double[] matrix() {
        return Matrices.gram(Matrices.transpose(root));
    }

    public Covariance times(double factor) {
        return fromRoot(Vectors.scale(Math.sqrt(factor), root));
    }

    public double[] precision() {
        return Matrices.gram(whitener);
    }

    /** The log density of N(mean, Σ) at its mean. */
    public double logPeak() {
        return -0.5 * (logDeterminant + Matrices.size(root) * LOG_TWO_PI);
    }

    /** Returns log N(value | mean, Σ). */
    public double logNormal(double[] value, double[] mean) {
        int d = value.length;
        double distance = 0;
        for (int i = 0; i < d; i++) {
            double white = 0;
            for (int j = 0; j <= i; j++) {
                white += whitener[i * d + j] * (value[j] - mean[j]);
            }
            distance += white * white;
        }
        return logPeak() - 0.5 * distance;
    }

    /** The summed Gaussian log density of some values, given their scatter about the mean. */
    public double logNormal(int count, double[] scatter) {
        return count * logPeak() - 0.5 * Vectors.dot(precision(), scatter);
    }

    /** The inverse-Wishart log density of Σ. */
    public double logInverseWishart(Covariance scale, double degrees) {
        int d = Matrices.size(root);
        double logGamma = d * (d - 1) / 4.0 * Math.log(Math.PI);
        for (int i = 0; i < d; i++) {
            logGamma += LogGamma.value((degrees - i) / 2);
        }
        return 0.5
                        * (degrees * (scale.logDeterminant - d * Math.log(2))
                                - (degrees + d + 1) * logDeterminant
                                - Vectors.dot(scale.matrix(), precision()))
                - logGamma;
    }

    /** This covariance with its eigenvalues kept above a floor and within a condition number. */
    public Covariance clamped(double floor, double maxCondition) {
        // The traces of Σ and Σ⁻¹ bound the extreme eigenvalues, which nearly always spares the decomposition.
        double largest = Vectors.dot(root, root);
        double smallest = 1 / Vectors.dot(whitener, whitener);
        return smallest >= floor && largest <= smallest * maxCondition
                ? this
                : root.length == 4
                        ? of(Matrices.clampEigenvalues(matrix(), floor, maxCondition))
                        : clampedInSpace(floor, maxCondition);
    }

    /**
     * Adds max(0, least − x) of the matrix, as the polynomial that has those values at the eigenvalues. That needs no
     * eigenvectors. The factors give the smallest eigenvalue as exactly as the largest.
     */
    private Covariance clampedInSpace(double floor, double maxCondition) {
        Triangle c = Triangle.of(root);
        Triangle m = new Triangle(
                c.xx() * c.xx(),
                c.yx() * c.xx(),
                c.yx() * c.yx() + c.yy() * c.yy(),
                c.zx() * c.xx(),
                c.zx() * c.yx() + c.zy() * c.yy(),
                c.zx() * c.zx() + c.zy() * c.zy() + c.zz() * c.zz());
        double high = m.largestEigenvalue();
        double low = 1 / Triangle.of(whitener).gram().largestEigenvalue();
        double least = Math.max(floor, high / maxCondition);
        if (low >= least) {
            return this;
        }
        double volume = c.xx() * c.yy() * c.zz();
        double middle = volume * volume / (high * low);
        double slope = hingeSlope(high, middle, least);
        double bend = (slope - hingeSlope(middle, low, least)) / Math.max(high - low, Double.MIN_NORMAL);
        Triangle identity = new Triangle(1, 0, 1, 0, 0, 1);
        Triangle a = m.plus(-high, identity);
        Triangle b = m.plus(-middle, identity);
        Triangle product = new Triangle(
                a.xx() * b.xx() + a.yx() * a.yx() + a.zx() * a.zx(),
                a.yx() * (b.xx() + a.yy()) + a.zy() * a.zx(),
                a.yx() * a.yx() + a.yy() * b.yy() + a.zy() * a.zy(),
                a.zx() * (b.xx() + a.zz()) + a.zy() * a.yx(),
                a.zy() * (b.yy() + a.zz()) + a.zx() * a.yx(),
                a.zx() * a.zx() + a.zy() * a.zy() + a.zz() * b.zz());
        return fromWhitener(m.plus(Math.max(0, least - high), identity)
                .plus(slope, a)
                .plus(bend, product)
                .whitener()
                .toLower(3));
    }

    /** The slope of max(0, least − x) between two values of x. */
    private static double hingeSlope(double high, double low, double least) {
        return low >= least ? 0 : high <= least ? -1 : (low - least) / (high - low);
    }
}
