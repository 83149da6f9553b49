package org.genmatter.internal.evaluation.statistics;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;

/**
 * A statistic with its 95% percentile bootstrap interval, from resamples of whole videos. One video gives no interval.
 */
public record Estimate(double value, double low, double high) implements Serializable {
    public static final int RESAMPLES = 50_000;

    /** With thousands of videos there are fewer resamples, so that they take about this many draws. */
    private static final int MOST_DRAWS = 100_000_000;

    private static final int FEWEST_RESAMPLES = 2000;

    public static Estimate ofMean(double[] values, double[] weights) {
        return bootstrap(values.length, sample -> {
            double sum = 0;
            double total = 0;
            for (int i : sample) {
                sum += weights[i] * values[i];
                total += weights[i];
            }
            return sum / total;
        });
    }

    /** The squared Pearson correlation. */
    public static Estimate ofSquaredCorrelation(double[] x, double[] y) {
        return bootstrap(x.length, sample -> Math.pow(Significance.correlation(x, y, sample), 2));
    }

    /**
     * Resamples in which the statistic is undefined are left out. The draws are fixed, so equal tables give equal
     * intervals.
     */
    private static Estimate bootstrap(int size, ToDoubleFunction<int[]> statistic) {
        int[] sample = IntStream.range(0, size).toArray();
        double value = statistic.applyAsDouble(sample);
        Draws draws = RandomKey.of(0).child("bootstrap").draws();
        double[] values = IntStream.range(
                        0, size < 2 ? 0 : Math.max(FEWEST_RESAMPLES, Math.min(RESAMPLES, MOST_DRAWS / size)))
                .mapToDouble(resample -> {
                    for (int i = 0; i < size; i++) {
                        sample[i] = draws.index(size);
                    }
                    return statistic.applyAsDouble(sample);
                })
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0
                ? new Estimate(value, Double.NaN, Double.NaN)
                : new Estimate(value, Vectors.quantile(values, 0.025), Vectors.quantile(values, 0.975));
    }
}
