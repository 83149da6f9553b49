package org.genmatter.internal.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;

/**
 * Algorithm 1: draws clusters, particles and points from the model. It draws no outliers, because the paper gives them
 * no distribution over positions.
 */
public final class ForwardSampler {
    private ForwardSampler() {}

    /** A draw of every latent variable, and the points that they emitted. */
    public record Scene(State state, Points points) {}

    public static Scene sample(Priors priors, int clusterCount, int particleCount, int pointCount, RandomKey key) {
        Draws draws = key.draws();
        return sample(priors, clusters(priors, clusterCount, draws), particleCount, pointCount, key.child(0));
    }

    /** Draws particles and points from the given clusters. */
    public static Scene sample(Priors priors, Clusters clusters, int particleCount, int pointCount, RandomKey key) {
        Draws draws = key.draws();
        Particles particles = particles(priors, clusters, particleCount, draws);
        double[] weights = Arrays.stream(particles.logWeights()).map(Math::exp).toArray();
        int[] labels =
                IntStream.range(0, pointCount).map(n -> draws.weighted(weights)).toArray();
        return emit(priors, clusters, particles, labels, key.child(0));
    }

    /** Draws a point from each labelled particle. */
    public static Scene emit(Priors priors, Clusters clusters, Particles particles, int[] labels, RandomKey key) {
        Draws draws = key.draws();
        int d = priors.dimensions();
        float[][] columns = new float[2 * d + priors.features().means().length][labels.length];
        for (int n = 0; n < labels.length; n++) {
            int l = labels[n];
            int column = 0;
            for (double[] part : List.of(
                    draws.normal(particles.means()[l], particles.covariances()[l]),
                    draws.normal(particles.velocities()[l], particles.velocityCovariances()[l]),
                    draws.normal(particles.features()[l], priors.features().noiseVariance()))) {
                for (double value : part) {
                    columns[column++][n] = (float) value;
                }
            }
        }
        Points points = Points.of(d, columns);
        return new Scene(
                new State(clusters, particles, Assignment.of(points, labels, particles, Outliers.NONE)), points);
    }

    private static Clusters clusters(Priors priors, int count, Draws draws) {
        Clusters clusters = new Clusters(
                draws.logDirichlet(priors.clusterConcentration(), new int[count]),
                new double[count][],
                new Covariance[count],
                new double[count][],
                new double[count][]);
        for (int k = 0; k < count; k++) {
            clusters.covariances()[k] = priors.clusterCovariance().draw(draws);
            clusters.means()[k] = draws.normal(
                    priors.clusterMean().mean(), priors.clusterMean().variance());
            clusters.translations()[k] = priors.translations().drawPrior(draws);
            clusters.rotations()[k] = priors.rotations().drawPrior(draws);
        }
        return clusters;
    }

    private static Particles particles(Priors priors, Clusters clusters, int count, Draws draws) {
        Particles particles = new Particles(
                draws.logDirichlet(priors.particleConcentration(), new int[count]),
                new int[count],
                new double[count][],
                new Covariance[count],
                new double[count][],
                new Covariance[count],
                new double[count][]);
        for (int l = 0; l < count; l++) {
            int k = draws.categorical(clusters.logWeights().clone());
            particles.clusters()[l] = k;
            particles.covariances()[l] = priors.particleCovariance().draw(draws);
            particles.means()[l] = draws.normal(clusters.means()[k], clusters.covariances()[k]);
            particles.velocities()[l] =
                    draws.normal(clusters.velocityAt(k, particles.means()[l]), priors.velocityVariance());
            particles.velocityCovariances()[l] = priors.velocityCovariance().draw(draws);
            particles.features()[l] = priors.features()
                    .drawPosterior(0, new double[priors.features().means().length], draws);
        }
        return particles;
    }
}
