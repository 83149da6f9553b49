package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.Arrays;
import org.genmatter.internal.core.math.Covariance;

/**
 * The variables of the L particles. Arrays are shared between states, and never written after construction.
 *
 * @param logWeights log π_B
 * @param clusters z_H
 * @param means μ_B
 * @param covariances Σ_B
 * @param velocities v
 * @param velocityCovariances Σ_V
 * @param features f
 */
public record Particles(
        double[] logWeights,
        int[] clusters,
        double[][] means,
        Covariance[] covariances,
        double[][] velocities,
        Covariance[] velocityCovariances,
        double[][] features)
        implements Serializable {
    public int size() {
        return logWeights.length;
    }

    /** A particle's position, velocity and feature means, in the order of the points' columns. */
    public double[] centre(int particle) {
        int d = means[particle].length;
        double[] centre = Arrays.copyOf(means[particle], 2 * d + features[particle].length);
        System.arraycopy(velocities[particle], 0, centre, d, d);
        System.arraycopy(features[particle], 0, centre, 2 * d, features[particle].length);
        return centre;
    }

    /** With outer arrays of its own, for a move to fill before it gives them out. */
    public Particles copy() {
        return new Particles(
                logWeights.clone(),
                clusters.clone(),
                means.clone(),
                covariances.clone(),
                velocities.clone(),
                velocityCovariances.clone(),
                features.clone());
    }

    public Particles withLogWeights(double[] value) {
        return new Particles(value, clusters, means, covariances, velocities, velocityCovariances, features);
    }

    public Particles withClusters(int[] value) {
        return new Particles(logWeights, value, means, covariances, velocities, velocityCovariances, features);
    }

    public Particles withMeans(double[][] value) {
        return new Particles(logWeights, clusters, value, covariances, velocities, velocityCovariances, features);
    }

    public Particles withCovariances(Covariance[] value) {
        return new Particles(logWeights, clusters, means, value, velocities, velocityCovariances, features);
    }

    public Particles withVelocities(double[][] value) {
        return new Particles(logWeights, clusters, means, covariances, value, velocityCovariances, features);
    }

    public Particles withVelocityCovariances(Covariance[] value) {
        return new Particles(logWeights, clusters, means, covariances, velocities, value, features);
    }

    public Particles withFeatures(double[][] value) {
        return new Particles(logWeights, clusters, means, covariances, velocities, velocityCovariances, value);
    }
}
