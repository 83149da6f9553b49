package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.ParticleMoves;
import org.genmatter.internal.core.paper.Particles;

/** The particles' means and features under {@code extended}, where the frame before is their prior. */
final class LastingMoves {
    private LastingMoves() {}

    /**
     * μ_B is Gaussian, with the prior N(μ + v, Σ_B / κ) from the frame before. A particle that was just born has κ = 0.
     */
    static State means(State state, MoveContext frame, RandomKey key) {
        Particles before = state.objectState().last().particles();
        Particles fresh = ParticleMoves.means(state, frame, key);
        RandomKey again = key.child("lasting");
        double[][] means = fresh.means().clone();
        for (int l = 0; before != null && l < means.length; l++) {
            double weight =
                    pastWeight(state, frame, l, state.objectState().priors().placeInertia());
            if (weight > 0) {
                double[] precision = Vectors.scale(weight, fresh.covariances()[l].precision());
                means[l] = ParticleMoves.drawMean(
                        precision,
                        Matrices.apply(precision, Vectors.add(before.means()[l], before.velocities()[l])),
                        fresh.covariances()[l],
                        state.sums().count(l),
                        state.sums().positionSum(l),
                        again.variable(l));
            }
        }
        return state.with(fresh.withMeans(means));
    }

    /** f is Gaussian, and the last frame's value counts as κ more points. */
    static State features(State state, MoveContext frame, RandomKey key) {
        Particles before = state.objectState().last().particles();

        double[][] features = new double[state.particles().size()][];
        for (int l = 0; l < features.length; l++) {
            double weight = before == null
                    ? 0
                    : pastWeight(state, frame, l, state.objectState().priors().featureInertia());
            double[] sum = state.sums().featureSum(l);
            features[l] = frame.priors()
                    .features()
                    .drawPosterior(
                            state.sums().count(l) + weight,
                            before == null ? sum : Vectors.addScaled(sum, weight, before.features()[l]),
                            key.variable(l));
        }
        return state.with(state.particles().withFeatures(features));
    }

    /**
     * κ: some multiple of the points that the particle's weight gave it in the last frame. With no prompt it is zero,
     * since particles then have to move freely to the edges that are being found.
     */
    private static double pastWeight(State state, MoveContext frame, int particle, double inertia) {
        ObjectState objects = state.objectState();
        Particles before = objects.last().particles();
        return before == null || !objects.prompted() || objects.births()[particle] == objects.frame()
                ? 0
                : inertia
                        * Math.exp(before.logWeights()[particle])
                        * frame.points().size();
    }
}
