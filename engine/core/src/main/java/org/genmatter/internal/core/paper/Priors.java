package org.genmatter.internal.core.paper;

import java.io.Serializable;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Variates;
import org.genmatter.internal.core.math.Vectors;

/**
 * The hyperparameters of Algorithm 1, and those of the features and the outliers.
 *
 * @param clusterConcentration α
 * @param particleConcentration β
 * @param clusterMean μ_H and σ_H²
 * @param clusterCovariance Ψ_H and ν_H
 * @param particleCovariance Ψ_B and ν_B
 * @param velocityCovariance Ψ_V and ν_V
 * @param velocityVariance σ_V², the slack between a particle's velocity and its cluster's rigid motion
 */
public record Priors(
        double clusterConcentration,
        double particleConcentration,
        Normal clusterMean,
        InverseWishart clusterCovariance,
        InverseWishart particleCovariance,
        InverseWishart velocityCovariance,
        double velocityVariance,
        RotationGrid rotations,
        TranslationGrid translations,
        Features features,
        Outliers outliers)
        implements Serializable {

    /** An isotropic Gaussian. */
    public record Normal(double[] mean, double variance) implements Serializable {}

    /** An inverse-Wishart distribution with scale Ψ and ν degrees of freedom. */
    public record InverseWishart(Covariance scale, double degrees) implements Serializable {
        /** A draw from the posterior, given the number of values and their scatter about the mean. */
        public Covariance drawPosterior(int count, double[] scatter, Variates variates) {
            return drawPosterior(scale.matrix(), count, scatter, variates);
        }

        /** The same, with Ψ multiplied out. */
        Covariance drawPosterior(double[] matrix, int count, double[] scatter, Variates variates) {
            try {
                return variates.inverseWishart(Vectors.add(matrix, scatter), degrees + count);
            } catch (ArithmeticException notPositiveDefinite) {
                // Kernels sum in single precision, so the scatter of many equal values can round to less than zero,
                // and by more than a small Ψ makes up for.
                double[] sound = Matrices.clampEigenvalues(scatter, 0, Double.POSITIVE_INFINITY);
                return variates.inverseWishart(Vectors.add(matrix, sound), degrees + count);
            }
        }

        public Covariance draw(Variates variates) {
            return variates.inverseWishart(scale.matrix(), degrees);
        }

        public double logDensity(Covariance value) {
            return value.logInverseWishart(scale, degrees);
        }
    }

    /**
     * A particle's feature is N(means, diag(variances)), and its points' features scatter about it.
     *
     * @param noiseVariance σ_F²
     */
    public record Features(double[] means, double[] variances, double noiseVariance) implements Serializable {
        /** A draw from the posterior, given the number of points and the sum of their features. */
        public double[] drawPosterior(double count, double[] sum, Variates variates) {
            double[] feature = new double[means.length];
            for (int i = 0; i < feature.length; i++) {
                double precision = 1 / variances[i] + count / noiseVariance;
                feature[i] = (means[i] / variances[i] + sum[i] / noiseVariance) / precision
                        + variates.normal(i) / Math.sqrt(precision);
            }
            return feature;
        }

        public double logDensity(double[] feature) {
            double sum = 0;
            for (int i = 0; i < feature.length; i++) {
                sum += Vectors.logNormal(new double[] {feature[i]}, new double[] {means[i]}, variances[i]);
            }
            return sum;
        }

        /** The log density of a point's features when they equal its particle's. */
        public double logPeak() {
            return -0.5 * means.length * Math.log(2 * Math.PI * noiseVariance);
        }
    }

    public int dimensions() {
        return clusterMean.mean().length;
    }
}
