package org.genmatter.internal.core.paper;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Vectors;

/**
 * The mixture that one pass assigns points to.
 *
 * @param logPeaks each particle's log weight plus its log density at its own means
 * @param velocity whether the points' velocities count
 * @param featurePrecision 1 / σ_F², or zero when the features do not count
 */
public record Mixture(
        Particles particles, double[] logPeaks, boolean velocity, double featurePrecision, Outliers outliers) {
    /** The factor by which the authors inflate Σ_V to take velocity out of a pass. */
    public static final double INFLATION = 1e14;

    /** Which parts of a point count in its assignment. */
    public enum Evidence {
        /** Position alone: the paper's spatial anchoring. */
        POSITION,
        /** Position and features. */
        APPEARANCE,
        /** Position and features, with Σ_V inflated until only its determinant counts, as in the authors' code. */
        INFLATED_VELOCITY,
        /** Position, velocity and features. */
        FULL
    }

    public static Mixture of(Particles particles, Priors.Features features, Evidence evidence, Outliers outliers) {
        double[] logPeaks = new double[particles.size()];
        int d = particles.means()[0].length;
        for (int l = 0; l < logPeaks.length; l++) {
            double velocityPeak = particles.velocityCovariances()[l].logPeak();
            logPeaks[l] = particles.logWeights()[l]
                    + particles.covariances()[l].logPeak()
                    + switch (evidence) {
                        case POSITION -> 0;
                        case APPEARANCE -> features.logPeak();
                        case INFLATED_VELOCITY -> features.logPeak() + velocityPeak - 0.5 * d * Math.log(INFLATION);
                        case FULL -> features.logPeak() + velocityPeak;
                    };
        }
        return new Mixture(
                particles,
                logPeaks,
                evidence == Evidence.FULL,
                evidence == Evidence.POSITION ? 0 : 1 / features.noiseVariance(),
                outliers);
    }

    /** The mixture whose scores are these, times a factor. */
    public Mixture toThePower(double factor) {
        UnaryOperator<Covariance[]> narrow =
                all -> Arrays.stream(all).map(one -> one.times(1 / factor)).toArray(Covariance[]::new);
        return new Mixture(
                particles
                        .withCovariances(narrow.apply(particles.covariances()))
                        .withVelocityCovariances(narrow.apply(particles.velocityCovariances())),
                Vectors.scale(factor, logPeaks),
                velocity,
                factor * featurePrecision,
                outliers);
    }

    public int size() {
        return logPeaks.length;
    }
}
