package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;

/**
 * Some chains on one frame each, which a {@link Schedule} moves together. They have one config, and their points have
 * the same columns.
 */
public interface Chains {
    /** Where one chain begins. */
    record Start(State state, Priors priors, Guards guards, Points points, Guide guide) {
        public Start(State state, Priors priors, Guards guards, Points points) {
            this(state, priors, guards, points, Guide.NONE);
        }
    }

    /** Each chain's state of highest joint density, among the one that it had at first and those that are offered. */
    interface Best {
        /** Offers the present states. */
        void offer();

        /** Puts each chain back into its best state. */
        void restore();
    }

    /** Applies a move to each chain, with that chain's key. */
    void apply(Move move, RandomKey[] keys);

    /** Begins to keep the best states, for the length of a block. */
    Best keepBest(Schedule block);

    /** Adds each chain's present joint density to its {@link #densities}. */
    void noteDensities();

    /** A chain's present state. It is an {@link ArithmeticException} if its numbers are no longer finite. */
    State state(int chain);

    /** The densities that were noted for a chain. */
    double[] densities(int chain);
}
