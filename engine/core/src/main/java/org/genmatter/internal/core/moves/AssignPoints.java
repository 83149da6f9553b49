package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Outliers;
import org.genmatter.internal.core.model.Priors;
import org.genmatter.internal.core.model.State;

/** Draws z_B, each point's particle, in proportion to π_B times the likelihood of the chosen evidence. */
record AssignPoints(Mixture.Evidence evidence, boolean outliers) implements Move {
    /** At this power, a draw is all but sure to take the likeliest particle. */
    private static final double SHARPNESS = 50;

    /** Gives each point its likeliest particle by position and features, so that a mask's edges are not speckled. */
    static State mode(State state, MoveContext frame, RandomKey key) {
        Mixture mixture =
                Mixture.of(state.particles(), frame.priors().features(), Mixture.Evidence.APPEARANCE, Outliers.NONE);
        return state.with(frame.loaded().assign(mixture.toThePower(SHARPNESS), key));
    }

    @Override
    public State apply(State state, MoveContext frame, RandomKey key) {
        Priors priors = frame.priors();
        Mixture mixture = Mixture.of(
                state.particles(), priors.features(), evidence, outliers ? priors.outliers() : Outliers.NONE);
        return state.with(frame.loaded().assign(mixture, key));
    }
}
