package org.genmatter.internal.core.math;

import java.util.List;

/**
 * The count, sum and sum of outer products of some vectors, taken about a pivot near them. Moments about the origin
 * would cancel badly for a small particle far from it.
 */
public record Moments(int count, double[] pivot, double[] first, double[] second) {
    /** The moments of the given vectors, which have the given length. */
    public static Moments of(List<double[]> values, int dimensions) {
        double[] pivot = values.isEmpty() ? new double[dimensions] : values.get(0);
        double[] first = new double[dimensions];
        double[] second = new double[dimensions * dimensions];
        for (double[] value : values) {
            for (int i = 0; i < dimensions; i++) {
                first[i] += value[i] - pivot[i];
                for (int j = 0; j < dimensions; j++) {
                    second[i * dimensions + j] += (value[i] - pivot[i]) * (value[j] - pivot[j]);
                }
            }
        }
        return new Moments(values.size(), pivot, first, second);
    }

    /** The mean, or the pivot when there are no values. */
    public double[] mean() {
        return Vectors.addScaled(pivot, 1.0 / Math.max(1, count), first);
    }

    /** Returns Σ (x − centre)(x − centre)ᵀ. */
    public double[] scatter(double[] centre) {
        int d = pivot.length;
        if (d == 3) {
            double xy = scatter(centre, 0, 1);
            double xz = scatter(centre, 0, 2);
            double yz = scatter(centre, 1, 2);
            return new double[] {
                scatter(centre, 0, 0), xy, xz, xy, scatter(centre, 1, 1), yz, xz, yz, scatter(centre, 2, 2)
            };
        }
        double[] scatter = new double[d * d];
        for (int at = 0; at < scatter.length; at++) {
            scatter[at] = scatter(centre, at / d, at % d);
        }
        return scatter;
    }

    private double scatter(double[] centre, int i, int j) {
        double a = pivot[i] - centre[i];
        double b = pivot[j] - centre[j];
        return second[i * pivot.length + j] + a * first[j] + b * first[i] + count * a * b;
    }

    /** The sample covariance, which is zero for fewer than two values. */
    public double[] covariance() {
        return Vectors.scale(1.0 / Math.max(1, count - 1), scatter(mean()));
    }
}
