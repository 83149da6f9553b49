package org.genmatter.internal.evaluation.statistics;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;
import org.genmatter.internal.core.math.Vectors;

/**
 * Student's interval and test, with the standard error from leaving out one observation at a time. The interval leaves
 * out zero exactly when p is under 0.05. For a mean with equal weights, this is the usual t-test.
 */
public record Jackknife(double value, double error, int degrees) {
    public static Jackknife ofMean(double[] values, double[] weights) {
        double total = Vectors.sum(weights);
        double mean = Vectors.dot(values, weights) / total;
        return of(
                mean,
                IntStream.range(0, values.length)
                        .mapToDouble(i -> weights[i] * (mean - values[i]) / (total - weights[i]))
                        .toArray());
    }

    /** For a statistic of the observations at some indices. */
    public static Jackknife of(int size, ToDoubleFunction<int[]> statistic) {
        return of(
                statistic.applyAsDouble(IntStream.range(0, size).toArray()),
                IntStream.range(0, size)
                        .mapToDouble(out -> statistic.applyAsDouble(
                                IntStream.range(0, size).filter(i -> i != out).toArray()))
                        .toArray());
    }

    /** The values without each observation may all be shifted alike. */
    private static Jackknife of(double value, double[] without) {
        int degrees = without.length - 1;
        return new Jackknife(
                value,
                degrees < 1
                        ? Double.NaN
                        : degrees * Math.sqrt(Variance.of(without).getAsDouble() / without.length),
                degrees);
    }

    public Estimate estimate() {
        if (!Double.isFinite(error)) {
            return Estimate.of(value);
        }
        double half = error * TDistribution.of(degrees).inverseSurvivalProbability(0.025);
        return new Estimate(value, value - half, value + half, Estimate.STUDENT);
    }

    /**
     * The test that the value is zero. With no difference at all the statistic is 0 / 0, and there is no evidence of
     * one.
     */
    public Significance test() {
        return Significance.of(value == 0 && error == 0 ? 0 : value / error, degrees);
    }
}
