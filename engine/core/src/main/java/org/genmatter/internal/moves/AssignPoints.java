package org.genmatter.internal.moves;

import org.genmatter.internal.kernel.Mixture;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.Priors;
import org.genmatter.internal.model.State;

/** Draws z_B, each point's particle, in proportion to π_B times the likelihood of the chosen evidence. */
record AssignPoints(Mixture.Evidence evidence, boolean outliers) implements Move {
    @Override
    public State apply(State state, Frame frame, RandomKey key) {
        Priors priors = frame.priors();
        Mixture mixture = Mixture.of(
                state.particles(), priors.features(), evidence, outliers ? priors.outliers() : Outliers.NONE);
        return state.with(frame.loaded().assign(mixture, key));
    }
}
