package org.genmatter.internal.core.math;

/** Draws of an index by inverse CDF, from a given uniform. */
public final class Categories {
    /** Outcomes this many nats under the best are not exponentiated: each has probability below 1e-13. */
    public static final double NEGLIGIBLE_NATS = 30;

    private Categories() {}

    /** In proportion to the exponentials of the scores, which are overwritten. */
    public static int byScore(double[] scores, double uniform) {
        double best = Vectors.max(scores);
        double total = 0;
        int first = scores.length;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > best - NEGLIGIBLE_NATS) {
                scores[i] = scores[i] == best ? 1 : Math.exp(scores[i] - best);
                total += scores[i];
                first = Math.min(first, i);
            } else {
                scores[i] = 0;
            }
        }
        return pick(scores, first, total, uniform);
    }

    /** In proportion to the weights. */
    public static int byWeight(double[] weights, double uniform) {
        return pick(weights, 0, Vectors.sum(weights), uniform);
    }

    private static int pick(double[] weights, int first, double total, double uniform) {
        if (!(total > 0)) {
            throw new IllegalArgumentException("Cannot draw from weights that sum to " + total);
        }
        double remaining = uniform * total;
        int chosen = 0;
        for (int i = first; i < weights.length && remaining >= 0; i++) {
            if (weights[i] > 0) {
                chosen = i;
                remaining -= weights[i];
            }
        }
        return chosen;
    }
}
