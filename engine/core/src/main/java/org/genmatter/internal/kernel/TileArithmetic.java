package org.genmatter.internal.kernel;

/** The hot loops of {@link SimdKernel}, which exist once on the Vector API and once in plain Java. */
interface TileArithmetic {
    /** The number of points in a tile. */
    int TILE = 64;

    /**
     * Writes an upper bound on each particle's score anywhere in a tile's box, by interval arithmetic.
     *
     * @return the largest bound
     */
    float bound(PackedMixture mixture, Boxes boxes, int tile, float[] bounds);

    /**
     * Writes a particle's score for each of a tile's points, and raises each point's best score so far.
     *
     * @return false if the particle is pruned at every point, in which case the scores may be unfinished
     */
    boolean score(PackedMixture mixture, int particle, Tiles tiles, int tile, float[] scores, float[] best);

    /** The least of a tile's scores. */
    float min(float[] values);

    /** Whether any of a tile's scores is within the pruning distance of that point's best. */
    boolean competes(float[] scores, float[] best);

    /** Draws one of the rows of scores for each point by inverse CDF, overwriting the scores. */
    void draw(float[][] scores, int rows, float[] best, float[] uniforms, int[] chosen);
}
