package org.genmatter.internal.evaluation.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.ranking.NaturalRanking;
import org.genmatter.internal.core.math.Vectors;

/**
 * Whether some chains sample one distribution, by the method of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
 * Both values are NaN for chains that are too short or constant.
 *
 * @param rHat the rank-normalised split R-hat: the larger of that of the draws, and that of their distances from the
 *     median
 * @param effectiveSize the number of independent draws that would say as much about the distribution's bulk
 */
public record Mixing(double rHat, double effectiveSize) {
    /** The value that those authors ask chains to stay under. */
    public static final double MIXED = 1.01;

    private static final int LEAST_DRAWS = 4;

    /** From two or more chains of one length. */
    public static Mixing of(double[][] chains) {
        if (chains.length < 2 || chains[0].length < LEAST_DRAWS) {
            return new Mixing(Double.NaN, Double.NaN);
        }
        int half = chains[0].length / 2;
        double[] all = Arrays.stream(chains)
                .flatMapToDouble(chain -> DoubleStream.concat(
                        Arrays.stream(chain, 0, half), Arrays.stream(chain, chain.length - half, chain.length)))
                .toArray();
        double median = Vectors.median(all.clone());
        double[][] bulk = normalScores(all, half);
        double[][] tails = normalScores(
                Arrays.stream(all).map(draw -> Math.abs(draw - median)).toArray(), half);
        return new Mixing(
                Math.sqrt(Math.max(pooled(bulk) / within(bulk), pooled(tails) / within(tails))), effectiveSize(bulk));
    }

    /** Replaces each draw by the normal quantile of its rank, and cuts them into chains. */
    private static double[][] normalScores(double[] draws, int length) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] scores = Arrays.stream(new NaturalRanking().apply(draws))
                .map(rank -> normal.inverseCumulativeProbability((rank - 0.375) / (draws.length + 0.25)))
                .toArray();
        return IntStream.range(0, draws.length / length)
                .mapToObj(chain -> Arrays.copyOfRange(scores, chain * length, (chain + 1) * length))
                .toArray(double[][]::new);
    }

    private static double within(double[][] chains) {
        return Arrays.stream(chains)
                .mapToDouble(chain -> Variance.of(chain).getAsDouble())
                .average()
                .orElseThrow();
    }

    /** The variance of a draw, from that within the chains and that between their means. */
    private static double pooled(double[][] chains) {
        int length = chains[0].length;
        return within(chains) * (length - 1) / length
                + Variance.of(Arrays.stream(chains)
                                .mapToDouble(chain -> Vectors.sum(chain) / length)
                                .toArray())
                        .getAsDouble();
    }

    /**
     * Sums the autocorrelations in pairs for as long as those are positive, and makes the pairs decrease (Geyer, 1992).
     */
    private static double effectiveSize(double[][] chains) {
        int length = chains[0].length;
        double within = within(chains);
        double pooled = pooled(chains);
        IntToDoubleFunction correlation = lag -> lag == 0 ? 1 : 1 - (within - autocovariance(chains, lag)) / pooled;
        double time = -1;
        double least = Double.POSITIVE_INFINITY;
        int lag = 0;
        double pair = 1 + correlation.applyAsDouble(1);
        while (pair > 0 && lag + 4 < length) {
            least = Math.min(least, pair);
            time += 2 * least;
            lag += 2;
            pair = correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1);
        }
        // The first term that was left out counts once, which steadies the result where draws alternate.
        time += pair >= 0 ? correlation.applyAsDouble(lag) : Math.max(0, correlation.applyAsDouble(lag));
        double draws = (double) chains.length * length;
        return pooled > 0 ? draws / Math.max(time, 1 / Math.log10(draws)) : Double.NaN;
    }

    private static double autocovariance(double[][] chains, int lag) {
        double sum = 0;
        for (double[] chain : chains) {
            double mean = Vectors.sum(chain) / chain.length;
            for (int i = lag; i < chain.length; i++) {
                sum += (chain[i] - mean) * (chain[i - lag] - mean) / chain.length;
            }
        }
        return sum / chains.length;
    }
}
