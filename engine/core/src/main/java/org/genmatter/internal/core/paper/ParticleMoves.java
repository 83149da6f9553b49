package org.genmatter.internal.core.paper;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Triangle;
import org.genmatter.internal.core.math.Triple;
import org.genmatter.internal.core.math.Variates;
import org.genmatter.internal.core.math.Vectors;

/** The conditionals of the particles' variables. Below, n is a particle's count and A = R − I is its cluster's spin. */
public final class ParticleMoves {
    private ParticleMoves() {}

    /** π_B ~ Dirichlet(β + n). */
    public static Particles weights(Latents state, Given frame, RandomKey key) {
        return state.particles()
                .withLogWeights(Variates.logDirichlet(key, frame.priors().particleConcentration(), state.counts()));
    }

    /** μ_B is Gaussian, with precision Σ_H⁻¹ + n Σ_B⁻¹ + AᵀA / σ_V². */
    public static Particles means(Latents state, Given frame, RandomKey key) {

        Particles particles = state.particles();
        Clusters clusters = state.clusters();
        double motionPrecision = 1 / frame.priors().velocityVariance();
        double[][] means = new double[particles.size()][];
        int[][] members = state.members();
        ParticleSums sums = state.sums();
        for (int k = 0; k < members.length; k++) {
            double[] spin = clusters.spin(k);
            double[] pull = Vectors.scale(motionPrecision, Matrices.transpose(spin));
            double[] priorPrecision =
                    Vectors.addScaled(clusters.covariances()[k].precision(), motionPrecision, Matrices.gram(spin));
            double[] priorShift = Vectors.subtract(
                    Matrices.apply(priorPrecision, clusters.means()[k]),
                    Matrices.apply(pull, clusters.translations()[k]));
            for (int l : members[k]) {
                double[] shift = Triple.of(priorShift)
                        .plus(Triple.of(particles.velocities()[l]).times(pull))
                        .toArray(priorShift.length);
                means[l] = drawMean(
                        priorPrecision,
                        shift,
                        particles.covariances()[l],
                        sums.count(l),
                        sums.positionSum(l),
                        key.variable(l));
            }
        }
        return particles.withMeans(means);
    }

    /** Σ_B ~ IW(Ψ_B + the positions' scatter about μ_B, ν_B + n). */
    public static Particles covariances(Latents state, Given frame, RandomKey key) {
        Particles particles = state.particles();
        return particles.withCovariances(frame.guards()
                .redraw(
                        particles.covariances(),
                        frame.priors().particleCovariance(),
                        state.sums()::positions,
                        particles.means(),
                        key));
    }

    /** v is Gaussian, with precision I / σ_V² + n Σ_V⁻¹, and the cluster's rigid motion as its prior mean. */
    public static Particles velocities(Latents state, Given frame, RandomKey key) {

        Particles particles = state.particles();
        int d = frame.priors().dimensions();
        double motionPrecision = 1 / frame.priors().velocityVariance();
        double[] priorPrecision = Matrices.diagonal(d, motionPrecision);
        double[][] velocities = new double[particles.size()][];
        ParticleSums sums = state.sums();
        for (int l = 0; l < velocities.length; l++) {
            int count = sums.count(l);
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
                            sums.velocitySum(l),
                            key.variable(l));
        }
        return particles.withVelocities(velocities);
    }

    /** Σ_V ~ IW(Ψ_V + the velocities' scatter about v, ν_V + n). */
    public static Particles velocityCovariances(Latents state, Given frame, RandomKey key) {
        Particles particles = state.particles();
        return particles.withVelocityCovariances(frame.guards()
                .redraw(
                        particles.velocityCovariances(),
                        frame.priors().velocityCovariance(),
                        state.sums()::velocities,
                        particles.velocities(),
                        key));
    }

    /** f is Gaussian, independently in each feature. */
    public static Particles features(Latents state, Given frame, RandomKey key) {

        double[][] features = new double[state.particles().size()][];
        Arrays.setAll(
                features,
                l -> frame.priors()
                        .features()
                        .drawPosterior(state.sums().count(l), state.sums().featureSum(l), key.variable(l)));
        return state.particles().withFeatures(features);
    }

    /** Carries each particle into the next frame by its own velocity. */
    public static Particles advect(Latents state) {
        Particles particles = state.particles();
        return advect(state, l -> particles.velocities()[l]);
    }

    /** Carries each particle into the next frame by its cluster's rigid motion. */
    public static Particles advectRigidly(Latents state) {
        Particles particles = state.particles();
        return advect(
                state,
                l -> state.clusters()
                        .velocityAt(particles.clusters()[l], particles.means()[l]));
    }

    private static Particles advect(Latents state, IntFunction<double[]> velocity) {
        double[][] means = new double[state.particles().size()][];
        Arrays.setAll(means, l -> Vectors.add(state.particles().means()[l], velocity.apply(l)));
        return state.particles().withMeans(means);
    }

    /** The mean of some values, given their count and their sum. */
    public static double[] drawMean(
            double[] priorPrecision,
            double[] priorShift,
            Covariance noise,
            int count,
            double[] sum,
            Variates variates) {
        Triangle whitener = Triangle.of(noise.whitener());
        return variates.normalFromPrecision(
                Triangle.of(priorPrecision).plus(count, whitener.gram()),
                Triple.of(priorShift).plus(whitener.transposedTimes(whitener.times(Triple.of(sum)))),
                sum.length);
    }
}
