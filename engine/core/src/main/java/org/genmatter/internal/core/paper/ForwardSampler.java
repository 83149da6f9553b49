package org.genmatter.internal.core.paper;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Variates;

/**
 * Algorithm 1: draws clusters, particles and points from the model. It draws no outliers, because the paper gives them
 * no distribution over positions.
 */
public final class ForwardSampler {
    private ForwardSampler() {}

    /** A draw of every latent variable, and the points that they emitted. */
    public record Scene(Clusters clusters, Particles particles, Assignment assignment, Points points)
            implements Latents {}

    public static Scene sample(Priors priors, int clusterCount, int particleCount, int pointCount, RandomKey key) {
        return sample(priors, clusters(priors, clusterCount, key), particleCount, pointCount, key.child(0));
    }

    /** Draws particles and points from the given clusters. */
    public static Scene sample(Priors priors, Clusters clusters, int particleCount, int pointCount, RandomKey key) {
        Draws draws = key.draws();
        Particles particles = particles(priors, clusters, particleCount, key.child("particles"));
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
        return new Scene(clusters, particles, Assignment.of(points, labels, particles, Outliers.NONE), points);
    }

    private static Clusters clusters(Priors priors, int count, RandomKey key) {
        Draws draws = key.draws();
        Clusters clusters = new Clusters(
                Variates.logDirichlet(key.child("weights"), priors.clusterConcentration(), new int[count]),
                new double[count][],
                new Covariance[count],
                new double[count][],
                new double[count][]);
        for (int k = 0; k < count; k++) {
            clusters.covariances()[k] =
                    priors.clusterCovariance().draw(key.child("covariances").variable(k));
            clusters.means()[k] = draws.normal(
                    priors.clusterMean().mean(), priors.clusterMean().variance());
            clusters.translations()[k] =
                    priors.translations().drawPrior(key.child("translations").variable(k));
            clusters.rotations()[k] =
                    priors.rotations().drawPrior(key.child("rotations").variable(k));
        }
        return clusters;
    }

    private static Particles particles(Priors priors, Clusters clusters, int count, RandomKey key) {
        Draws draws = key.draws();
        Particles particles = new Particles(
                Variates.logDirichlet(key.child("weights"), priors.particleConcentration(), new int[count]),
                new int[count],
                new double[count][],
                new Covariance[count],
                new double[count][],
                new Covariance[count],
                new double[count][]);
        for (int l = 0; l < count; l++) {
            int k = draws.categorical(clusters.logWeights().clone());
            particles.clusters()[l] = k;
            particles.covariances()[l] =
                    priors.particleCovariance().draw(key.child("covariances").variable(l));
            particles.means()[l] = draws.normal(clusters.means()[k], clusters.covariances()[k]);
            particles.velocities()[l] =
                    draws.normal(clusters.velocityAt(k, particles.means()[l]), priors.velocityVariance());
            particles.velocityCovariances()[l] =
                    priors.velocityCovariance().draw(key.child("spreads").variable(l));
            particles.features()[l] = priors.features()
                    .drawPosterior(
                            0,
                            new double[priors.features().means().length],
                            key.child("features").variable(l));
        }
        return particles;
    }
}
