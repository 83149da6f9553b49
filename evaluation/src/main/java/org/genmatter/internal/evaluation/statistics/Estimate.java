package org.genmatter.internal.evaluation.statistics;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;

/**
 * A statistic with its 95% interval over videos. One video gives no interval.
 *
 * @param interval how that was found, or empty text if there is none
 */
public record Estimate(double value, double low, double high, String interval) implements Serializable {
    public static final String PERCENTILE = "percentile";
    public static final String STUDENT = "student";
    public static final String FISHER = "fisher";
    public static final int RESAMPLES = 50_000;

    /** With fewer observations, the percentile bootstrap covers the truth in under 92% of samples. */
    public static final int LEAST_FOR_BOOTSTRAP = 20;

    /** With thousands of videos there are fewer resamples, so that they take about this many draws. */
    private static final int MOST_DRAWS = 100_000_000;

    private static final int FEWEST_RESAMPLES = 2000;

    /** A value with no interval. */
    public static Estimate of(double value) {
        return new Estimate(value, Double.NaN, Double.NaN, "");
    }

    /** A weighted mean, with the paper's interval if it holds and otherwise with Student's. */
    public static Estimate ofMean(double[] values, double[] weights) {
        // Kish's effective number: a few heavy videos count as few.
        double effective = Math.pow(Vectors.sum(weights), 2) / Vectors.dot(weights, weights);
        return effective + 1e-9 < LEAST_FOR_BOOTSTRAP
                ? Jackknife.ofMean(values, weights).estimate()
                : bootstrapMean(values, weights, RESAMPLES);
    }

    /** The squared Pearson correlation, with the paper's interval if it holds and otherwise with Fisher's. */
    public static Estimate ofSquaredCorrelation(double[] x, double[] y) {
        if (x.length >= LEAST_FOR_BOOTSTRAP) {
            return bootstrapSquaredCorrelation(x, y, RESAMPLES);
        }
        double r = Math.min(1, Math.abs(Significance.correlation(x, y)));
        if (x.length < 4 || Double.isNaN(r)) {
            return of(r * r);
        }
        // This is tanh(atanh r ± half), in a form that stays finite at r = 1.
        double half = Math.tanh(1.959963984540054 / Math.sqrt(x.length - 3.0));
        return new Estimate(
                r * r,
                Math.pow(Math.max(0, (r - half) / (1 - r * half)), 2),
                Math.pow((r + half) / (1 + r * half), 2),
                FISHER);
    }

    /** The same without the part of the interval at which the statistic cannot lie. */
    public Estimate within(double least, double most) {
        return new Estimate(value, Math.max(least, low), Math.min(most, high), interval);
    }

    static Estimate bootstrapMean(double[] values, double[] weights, int resamples) {
        return bootstrap(values.length, resamples, sample -> {
            double sum = 0;
            double total = 0;
            for (int i : sample) {
                sum += weights[i] * values[i];
                total += weights[i];
            }
            return sum / total;
        });
    }

    static Estimate bootstrapSquaredCorrelation(double[] x, double[] y, int resamples) {
        return bootstrap(x.length, resamples, sample -> Math.pow(Significance.correlation(x, y, sample), 2));
    }

    /**
     * Resamples in which the statistic is undefined are left out. The draws are fixed, so equal tables give equal
     * intervals.
     */
    private static Estimate bootstrap(int size, int resamples, ToDoubleFunction<int[]> statistic) {
        int[] sample = IntStream.range(0, size).toArray();
        double value = statistic.applyAsDouble(sample);
        Draws draws = RandomKey.of(0).child("bootstrap").draws();
        double[] values = IntStream.range(0, Math.min(resamples, Math.max(FEWEST_RESAMPLES, MOST_DRAWS / size)))
                .mapToDouble(resample -> {
                    for (int i = 0; i < size; i++) {
                        sample[i] = draws.index(size);
                    }
                    return statistic.applyAsDouble(sample);
                })
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0
                ? of(value)
                : new Estimate(value, Vectors.quantile(values, 0.025), Vectors.quantile(values, 0.975), PERCENTILE);
    }
}
