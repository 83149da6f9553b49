package org.genmatter.internal.evaluation.statistics;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/** A t statistic and its two-sided p value. Both are NaN where there are too few values. */
public record Significance(double t, double p) implements Serializable {
    /** What is said of something that was not tested. */
    public static final Significance NONE = new Significance(Double.NaN, Double.NaN);

    /** The test that Pearson's correlation is zero. */
    public static Significance ofCorrelation(double[] x, double[] y) {
        double r = correlation(x, y);
        return of(r * Math.sqrt((x.length - 2) / Math.max(0, 1 - r * r)), x.length - 2);
    }

    /** Holm's adjustment of p values for their number. NaN stays NaN, and does not count. */
    public static double[] holm(double[] p) {
        List<Integer> order = IntStream.range(0, p.length)
                .filter(i -> !Double.isNaN(p[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList();
        double[] adjusted = p.clone();
        double highest = 0;
        for (int rank = 0; rank < order.size(); rank++) {
            highest = Math.max(highest, Math.min(1, (order.size() - rank) * p[order.get(rank)]));
            adjusted[order.get(rank)] = highest;
        }
        return adjusted;
    }

    public static double correlation(double[] x, double[] y) {
        return correlation(x, y, IntStream.range(0, x.length).toArray());
    }

    /** Pearson's correlation over a sample of indices. It is NaN if either side is constant. */
    public static double correlation(double[] x, double[] y, int[] sample) {
        if (sample.length == 0) {
            return Double.NaN;
        }
        double[] sums = new double[5];
        for (int i : sample) {
            double a = x[i] - x[sample[0]];
            double b = y[i] - y[sample[0]];
            sums[0] += a;
            sums[1] += b;
            sums[2] += a * a;
            sums[3] += b * b;
            sums[4] += a * b;
        }
        int n = sample.length;
        return (n * sums[4] - sums[0] * sums[1])
                / Math.sqrt((n * sums[2] - sums[0] * sums[0]) * (n * sums[3] - sums[1] * sums[1]));
    }

    static Significance of(double t, int degrees) {
        return degrees < 1 || Double.isNaN(t)
                ? NONE
                : new Significance(
                        t,
                        Double.isInfinite(t) ? 0 : 2 * TDistribution.of(degrees).survivalProbability(Math.abs(t)));
    }
}
