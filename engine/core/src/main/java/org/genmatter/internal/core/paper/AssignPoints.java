package org.genmatter.internal.core.paper;

import org.genmatter.internal.core.math.RandomKey;

/** Draws z_B, each point's particle, in proportion to π_B times the likelihood of the chosen evidence. */
public record AssignPoints(Mixture.Evidence evidence, boolean outliers) {
    /** At this power, a draw is all but sure to take the likeliest particle. */
    public static final double SHARPNESS = 50;

    /** Gives each point its likeliest particle by position and features, so that a mask's edges are not speckled. */
    public static Assignment mode(Latents state, Given frame, RandomKey key) {
        Mixture mixture =
                Mixture.of(state.particles(), frame.priors().features(), Mixture.Evidence.APPEARANCE, Outliers.NONE);
        return frame.loaded().assign(mixture.toThePower(SHARPNESS), key);
    }

    public Assignment draw(Latents state, Given frame, RandomKey key) {
        Priors priors = frame.priors();
        Mixture mixture = Mixture.of(
                state.particles(),
                priors.features(),
                evidence,
                outliers ? priors.outliers().over(evidence) : Outliers.NONE);
        return frame.loaded().assign(mixture, key);
    }
}
