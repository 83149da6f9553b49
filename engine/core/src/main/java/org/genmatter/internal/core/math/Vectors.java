package org.genmatter.internal.core.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;

/** Arithmetic on short vectors. Arguments are left unchanged. */
public final class Vectors {
    private static final Quantile QUANTILE =
            Quantile.withDefaults().with(Quantile.EstimationMethod.HF7).withCopy(true);

    private Vectors() {}

    public static double[] add(double[] a, double[] b) {
        return addScaled(a, 1, b);
    }

    public static double[] subtract(double[] a, double[] b) {
        return addScaled(a, -1, b);
    }

    /**
     * Returns a + factor b. Two and three numbers are written out, since a loop takes longer to start than they take.
     */
    public static double[] addScaled(double[] a, double factor, double[] b) {
        if (a.length == 2) {
            return new double[] {a[0] + factor * b[0], a[1] + factor * b[1]};
        } else if (a.length == 3) {
            return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
        }
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] scale(double factor, double[] a) {
        double[] scaled = new double[a.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = factor * a[i];
        }
        return scaled;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** Returns log N(value | mean, variance I). */
    public static double logNormal(double[] value, double[] mean, double variance) {
        return -0.5 * (squaredDistance(value, mean) / variance + value.length * Math.log(2 * Math.PI * variance));
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double max(double[] values) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value > max) {
                max = value;
            }
        }
        return max;
    }

    /** The first place of the largest value. */
    public static int indexOfMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    public static double logSumExp(double[] logs) {
        double max = max(logs);
        double sum = 0;
        for (double log : logs) {
            // A term below this is lost in the sum, and may be slow to underflow.
            sum += log - max < -50 ? 0 : Math.exp(log - max);
        }
        return max + Math.log(sum);
    }

    /** Shifts logarithms so that their exponentials sum to one. */
    public static double[] logNormalize(double[] logs) {
        double total = logSumExp(logs);
        double[] shifted = new double[logs.length];
        Arrays.setAll(shifted, i -> logs[i] - total);
        return shifted;
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** A quantile with linear interpolation, as NumPy's default. */
    public static double quantile(double[] values, double fraction) {
        return QUANTILE.evaluate(values, fraction);
    }

    /** The median of each coordinate. */
    public static double[] medians(List<double[]> vectors) {
        return IntStream.range(0, vectors.get(0).length)
                .mapToDouble(i ->
                        median(vectors.stream().mapToDouble(vector -> vector[i]).toArray()))
                .toArray();
    }

    /** The exponentials of some logarithms, scaled to sum to one. */
    public static double[] softmax(double[] logs) {
        return Arrays.stream(logNormalize(logs)).map(Math::exp).toArray();
    }
}
