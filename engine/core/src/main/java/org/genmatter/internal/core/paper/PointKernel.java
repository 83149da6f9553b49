package org.genmatter.internal.core.paper;

import org.genmatter.internal.core.math.RandomKey;

/**
 * Draws the points' assignments and sums their moments.
 *
 * <p>Every implementation draws point n by inverse CDF, over the particles in index order and then the outlier
 * component, with the uniform {@code key.uniform(n)}. All of them therefore make the same draws, up to rounding.
 */
public interface PointKernel extends AutoCloseable {
    /** A particle is skipped where it is this many nats under every point's best. The mass lost is below L e⁻²⁰. */
    float PRUNE_NATS = 20;

    /** Takes a frame's points, for any number of passes. */
    Loaded load(Points points);

    /** What really runs, as results record it. */
    String name();

    @Override
    default void close() {}

    /** One frame's points, in the kernel's own layout. */
    interface Loaded {
        Assignment assign(Mixture mixture, RandomKey key);
    }
}
