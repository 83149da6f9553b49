package org.genmatter.internal.core.paper;

import java.io.Serializable;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Triple;
import org.genmatter.internal.core.math.Vectors;

/**
 * The variables of the K clusters. Arrays are shared between states, and never written after construction.
 *
 * @param logWeights log π_H
 * @param means μ_H
 * @param covariances Σ_H
 * @param rotations R
 * @param translations t
 */
public record Clusters(
        double[] logWeights, double[][] means, Covariance[] covariances, double[][] rotations, double[][] translations)
        implements Serializable {
    public int size() {
        return logWeights.length;
    }

    /** The velocity that a cluster's rigid motion gives to a position: t + (R − I)(x − μ_H). */
    public double[] velocityAt(int cluster, double[] position) {
        return velocityAt(cluster, Triple.of(position)).toArray(position.length);
    }

    Triple velocityAt(int cluster, Triple position) {
        Triple offset = position.minus(Triple.of(means[cluster]));
        return Triple.of(translations[cluster])
                .plus(offset.times(rotations[cluster]).minus(offset));
    }

    /** Returns R − I. */
    public double[] spin(int cluster) {
        return Vectors.subtract(rotations[cluster], Matrices.diagonal(means[cluster].length, 1));
    }

    public Clusters withLogWeights(double[] value) {
        return new Clusters(value, means, covariances, rotations, translations);
    }

    public Clusters withMeans(double[][] value) {
        return new Clusters(logWeights, value, covariances, rotations, translations);
    }

    public Clusters withCovariances(Covariance[] value) {
        return new Clusters(logWeights, means, value, rotations, translations);
    }

    public Clusters withRotations(double[][] value) {
        return new Clusters(logWeights, means, covariances, value, translations);
    }

    public Clusters withTranslations(double[][] value) {
        return new Clusters(logWeights, means, covariances, rotations, value);
    }
}
