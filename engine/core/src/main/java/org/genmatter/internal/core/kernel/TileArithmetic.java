package org.genmatter.internal.core.kernel;

import org.genmatter.internal.core.paper.ParticleSums;

/**
 * The hot loops of {@link SimdKernel}, which exist once on the Vector API and once in plain Java. A tile's points, like
 * its scores, are rows of {@link #TILE} values, end to end in one array.
 */
interface TileArithmetic {
    /** The number of points in a tile. */
    int TILE = 64;

    /** A moment is summed in this many parts, each over every so-manyth slot, whatever the width of a vector. */
    int PARTS = 16;

    /** Writes the least and the greatest of a range of values. */
    void range(float[] values, int from, int to, float[] ends);

    /**
     * Writes an upper bound on each particle's score anywhere in a tile's box, by interval arithmetic.
     *
     * @return the largest bound
     */
    float bound(PackedMixture mixture, Boxes boxes, int tile, float[] bounds);

    /** A bit for each of {@link #TILE} values, set where it reaches the bar. */
    long reaching(float[] values, int from, float bar);

    /** Writes a particle's score for each of a tile's points. */
    void score(PackedMixture mixture, int particle, float[] points, float[] scores);

    /** Raises each point's best score, and returns 1 if any score is within the pruning distance of it, or else 0. */
    int raise(float[] scores, float[] best);

    /** The least of a tile's scores. */
    float min(float[] values);

    /** Draws one of the rows of scores for each point by inverse CDF, overwriting the scores. */
    void draw(float[][] scores, int rows, float[] best, float[] uniforms, int[] chosen);

    /**
     * Writes one for each of a tile's labels that is the given one and zero for the rest, and returns those as bits.
     */
    long matching(int[] labels, int label, float[] mask);

    /**
     * Adds the residuals of the points in a mask, and their products, to partial sums.
     *
     * @param pivot the means that the residuals are about, by column
     * @param parts {@link #PARTS} values for each moment, in the order of a {@link ParticleSums} row after its count
     */
    void sum(float[] points, float[] mask, int dimensions, float[] pivot, float[] parts);
}
