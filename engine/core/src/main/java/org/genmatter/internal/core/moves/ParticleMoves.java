package org.genmatter.internal.core.moves;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Clusters;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.Particles;
import org.genmatter.internal.core.model.State;

/** The conditionals of the particles' variables. Below, n is a particle's count and A = R − I is its cluster's spin. */
final class ParticleMoves {
    private ParticleMoves() {}

    /** π_B ~ Dirichlet(β + n). */
    static State weights(State state, MoveContext frame, RandomKey key) {
        return state.with(state.particles()
                .withLogWeights(key.draws().logDirichlet(frame.priors().particleConcentration(), state.counts())));
    }

    /** μ_B is Gaussian, with precision Σ_H⁻¹ + n Σ_B⁻¹ + AᵀA / σ_V². */
    static State means(State state, MoveContext frame, RandomKey key) {
        Draws draws = key.draws();
        Particles particles = state.particles();
        Clusters clusters = state.clusters();
        double motionPrecision = 1 / frame.priors().velocityVariance();
        double[][] means = new double[particles.size()][];
        int[][] members = state.members();
        for (int k = 0; k < members.length; k++) {
            double[] spin = clusters.spin(k);
            double[] pull = Vectors.scale(motionPrecision, Matrices.transpose(spin));
            double[] priorPrecision =
                    Vectors.addScaled(clusters.covariances()[k].precision(), motionPrecision, Matrices.gram(spin));
            double[] priorShift = Vectors.subtract(
                    Matrices.apply(priorPrecision, clusters.means()[k]),
                    Matrices.apply(pull, clusters.translations()[k]));
            for (int l : members[k]) {
                double[] shift =
                        Vectors.add(priorShift, Matrices.apply(pull, particles.velocities()[l]));
                means[l] = drawMean(
                        priorPrecision,
                        shift,
                        particles.covariances()[l],
                        state.sums().count(l),
                        state.sums().positionSum(l),
                        draws);
            }
        }
        return state.with(particles.withMeans(means));
    }

    /** Σ_B ~ IW(Ψ_B + the positions' scatter about μ_B, ν_B + n). */
    static State covariances(State state, MoveContext frame, RandomKey key) {
        Particles particles = state.particles();
        return state.with(particles.withCovariances(frame.guards()
                .redraw(
                        particles.covariances(),
                        frame.priors().particleCovariance(),
                        state.sums()::positions,
                        particles.means(),
                        key.draws())));
    }

    /** v is Gaussian, with precision I / σ_V² + n Σ_V⁻¹, and the cluster's rigid motion as its prior mean. */
    static State velocities(State state, MoveContext frame, RandomKey key) {
        Draws draws = key.draws();
        Particles particles = state.particles();
        int d = frame.priors().dimensions();
        double motionPrecision = 1 / frame.priors().velocityVariance();
        double[] priorPrecision = Matrices.diagonal(d, motionPrecision);
        double[][] velocities = new double[particles.size()][];
        for (int l = 0; l < velocities.length; l++) {
            int count = state.sums().count(l);
            double[] shift = Vectors.scale(
                    motionPrecision,
                    state.clusters()
                            .velocityAt(particles.clusters()[l], particles.means()[l]));
            velocities[l] = count == 0 && frame.guards().stillWhenEmpty()
                    ? new double[d]
                    : drawMean(
                            priorPrecision,
                            shift,
                            particles.velocityCovariances()[l],
                            count,
                            state.sums().velocitySum(l),
                            draws);
        }
        return state.with(particles.withVelocities(velocities));
    }

    /** Σ_V ~ IW(Ψ_V + the velocities' scatter about v, ν_V + n). */
    static State velocityCovariances(State state, MoveContext frame, RandomKey key) {
        Particles particles = state.particles();
        return state.with(particles.withVelocityCovariances(frame.guards()
                .redraw(
                        particles.velocityCovariances(),
                        frame.priors().velocityCovariance(),
                        state.sums()::velocities,
                        particles.velocities(),
                        key.draws())));
    }

    /** f is Gaussian, independently in each feature. */
    static State features(State state, MoveContext frame, RandomKey key) {
        Draws draws = key.draws();
        double[][] features = new double[state.particles().size()][];
        Arrays.setAll(
                features,
                l -> frame.priors()
                        .features()
                        .drawPosterior(state.sums().count(l), state.sums().featureSum(l), draws));
        return state.with(state.particles().withFeatures(features));
    }

    /**
     * μ_B is Gaussian, with the prior N(μ + v, Σ_B / κ) from the frame before. A particle that was just born has κ = 0.
     */
    static State lastingMeans(State state, MoveContext frame, RandomKey key) {
        Particles before = state.objectState().last().particles();
        Particles fresh = means(state, frame, key).particles();
        Draws draws = key.child("lasting").draws();
        double[][] means = fresh.means().clone();
        for (int l = 0; before != null && l < means.length; l++) {
            double weight =
                    pastWeight(state, frame, l, state.objectState().priors().placeInertia());
            if (weight > 0) {
                double[] precision = Vectors.scale(weight, fresh.covariances()[l].precision());
                means[l] = drawMean(
                        precision,
                        Matrices.apply(precision, Vectors.add(before.means()[l], before.velocities()[l])),
                        fresh.covariances()[l],
                        state.sums().count(l),
                        state.sums().positionSum(l),
                        draws);
            }
        }
        return state.with(fresh.withMeans(means));
    }

    /** f is Gaussian, and the last frame's value counts as κ more points. */
    static State lastingFeatures(State state, MoveContext frame, RandomKey key) {
        Particles before = state.objectState().last().particles();
        Draws draws = key.draws();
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
                            draws);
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

    /** Carries each particle into the next frame by its own velocity. */
    static State advect(State state) {
        Particles particles = state.particles();
        return advect(state, l -> particles.velocities()[l]);
    }

    /** Carries each particle into the next frame by its cluster's rigid motion. */
    static State advectRigidly(State state) {
        Particles particles = state.particles();
        return advect(
                state,
                l -> state.clusters()
                        .velocityAt(particles.clusters()[l], particles.means()[l]));
    }

    private static State advect(State state, IntFunction<double[]> velocity) {
        double[][] means = new double[state.particles().size()][];
        Arrays.setAll(means, l -> Vectors.add(state.particles().means()[l], velocity.apply(l)));
        return state.with(state.particles().withMeans(means));
    }

    private static double[] drawMean(
            double[] priorPrecision, double[] priorShift, Covariance noise, int count, double[] sum, Draws draws) {
        double[] precision = noise.precision();
        return draws.normalFromPrecision(
                Vectors.addScaled(priorPrecision, count, precision),
                Vectors.add(priorShift, Matrices.apply(precision, sum)));
    }
}
