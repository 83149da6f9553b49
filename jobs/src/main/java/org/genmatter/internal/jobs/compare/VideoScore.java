package org.genmatter.internal.jobs.compare;

import org.apache.commons.statistics.descriptive.Variance;
import org.genmatter.internal.core.math.Vectors;

/**
 * One video's value of a metric, over its seeds.
 *
 * @param variance that of the mean, from the seeds' scatter. One seed gives zero.
 * @param objects how many objects the value is the mean of
 */
record VideoScore(double mean, double variance, int objects) {
    /** A drop must exceed so many standard errors. */
    private static final double ERRORS = 3;

    static VideoScore of(double[] seeds, int objects) {
        return new VideoScore(
                Vectors.sum(seeds) / seeds.length,
                seeds.length < 2 ? 0 : Variance.of(seeds).getAsDouble() / seeds.length,
                objects);
    }

    /** Whether this lies at least so far under an earlier score, and further than the seeds' scatter explains. */
    boolean fellFrom(VideoScore earlier, double drop) {
        return earlier.mean - mean >= drop && earlier.mean - mean > ERRORS * Math.sqrt(earlier.variance + variance);
    }
}
