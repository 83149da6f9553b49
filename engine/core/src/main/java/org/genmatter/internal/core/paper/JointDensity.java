package org.genmatter.internal.core.paper;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.genmatter.internal.core.math.Vectors;

/** The log density of a state and its points together. It reads the points only through their sums. */
public final class JointDensity {
    private JointDensity() {}

    public static double of(Priors priors, Latents state) {
        return clusters(priors, state.clusters()) + particles(priors, state) + points(priors, state);
    }

    private static double clusters(Priors priors, Clusters clusters) {
        double sum = logDirichlet(priors.clusterConcentration(), clusters.logWeights());
        for (int k = 0; k < clusters.size(); k++) {
            sum += priors.clusterCovariance().logDensity(clusters.covariances()[k])
                    + Vectors.logNormal(
                            clusters.means()[k],
                            priors.clusterMean().mean(),
                            priors.clusterMean().variance())
                    + priors.translations().logPrior(clusters.translations()[k])
                    + priors.rotations().logPrior(clusters.rotations()[k]);
        }
        return sum;
    }

    private static double particles(Priors priors, Latents state) {
        Clusters clusters = state.clusters();
        Particles particles = state.particles();
        double sum = logDirichlet(priors.particleConcentration(), particles.logWeights());
        for (int l = 0; l < particles.size(); l++) {
            int k = particles.clusters()[l];
            double[] mean = particles.means()[l];
            sum += clusters.logWeights()[k]
                    + priors.particleCovariance().logDensity(particles.covariances()[l])
                    + clusters.covariances()[k].logNormal(mean, clusters.means()[k])
                    + Vectors.logNormal(
                            particles.velocities()[l], clusters.velocityAt(k, mean), priors.velocityVariance())
                    + priors.velocityCovariance().logDensity(particles.velocityCovariances()[l])
                    + priors.features().logDensity(particles.features()[l]);
        }
        return sum;
    }

    private static double points(Priors priors, Latents state) {
        Particles particles = state.particles();
        ParticleSums sums = state.sums();
        double logTotalWeight = Math.log1p(priors.outliers().weight());
        double sum = 0;
        for (int l = 0; l < particles.size(); l++) {
            int count = sums.count(l);
            sum += count
                            * (particles.logWeights()[l]
                                    - logTotalWeight
                                    + priors.features().logPeak())
                    + particles.covariances()[l].logNormal(
                            count, sums.positions(l).scatter(particles.means()[l]))
                    + particles.velocityCovariances()[l].logNormal(
                            count, sums.velocities(l).scatter(particles.velocities()[l]))
                    - 0.5
                            * sums.featureScatter(l, particles.features()[l])
                            / priors.features().noiseVariance();
        }
        if (sums.outlierCount() > 0) {
            sum += sums.outlierCount() * (Math.log(priors.outliers().weight()) - logTotalWeight)
                    + sums.outlierLogDensity();
        }
        return sum;
    }

    /** The log density of a symmetric Dirichlet distribution. */
    public static double logDirichlet(double concentration, double[] logWeights) {
        return LogGamma.value(concentration * logWeights.length)
                - logWeights.length * LogGamma.value(concentration)
                + (concentration - 1) * Arrays.stream(logWeights).sum();
    }
}
