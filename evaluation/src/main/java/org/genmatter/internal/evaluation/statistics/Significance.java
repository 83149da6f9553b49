package org.genmatter.internal.evaluation.statistics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.inference.TTest;

/** A t statistic and its two-sided p value. Both are NaN where there are too few values. */
public record Significance(double t, double p) implements Serializable {
    /** The paired t-test, from the differences. */
    public static Significance ofDifferences(double[] differences) {
        if (differences.length < 2) {
            return new Significance(Double.NaN, Double.NaN);
        }
        // With no difference at all the statistic is 0 / 0, and there is no evidence of one.
        double t = Arrays.stream(differences).allMatch(value -> value == 0)
                ? 0
                : TTest.withDefaults().statistic(differences);
        return of(t, differences.length - 1);
    }

    /** The test that Pearson's correlation is zero. */
    public static Significance ofCorrelation(double[] x, double[] y) {
        double r = correlation(x, y, IntStream.range(0, x.length).toArray());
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

    /** Pearson's correlation over a sample of indices. It is NaN if either side is constant. */
    public static double correlation(double[] x, double[] y, int[] sample) {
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

    private static Significance of(double t, int degrees) {
        return degrees < 1 || Double.isNaN(t)
                ? new Significance(Double.NaN, Double.NaN)
                : new Significance(
                        t,
                        Double.isInfinite(t) ? 0 : 2 * TDistribution.of(degrees).survivalProbability(Math.abs(t)));
    }
}
