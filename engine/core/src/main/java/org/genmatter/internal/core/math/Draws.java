package org.genmatter.internal.core.math;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A stream of draws, for whatever is not a conditional of the paper. Get one from {@link RandomKey#draws}. */
public final class Draws {

    private final UniformRandomProvider generator;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    Draws(long seed) {
        generator = new SplitMix64(seed);
        gaussian = ZigguratSampler.NormalizedGaussian.of(generator);
    }

    /** Uniform on [0, 1). */
    public double uniform() {
        return generator.nextDouble();
    }

    public double uniform(double low, double high) {
        return low + (high - low) * uniform();
    }

    public int index(int size) {
        return generator.nextInt(size);
    }

    /** Distinct indices below {@code size}, in random order. */
    public int[] indices(int count, int size) {
        return count == 0 ? new int[0] : new PermutationSampler(generator, size, count).sample();
    }

    public double normal() {
        return gaussian.sample();
    }

    /** A draw from N(mean, variance I). */
    public double[] normal(double[] mean, double variance) {
        double deviation = Math.sqrt(variance);
        double[] value = new double[mean.length];
        for (int i = 0; i < value.length; i++) {
            value[i] = mean[i] + deviation * normal();
        }
        return value;
    }

    public double[] normal(double[] mean, Covariance covariance) {
        return Vectors.add(mean, Matrices.apply(covariance.root(), normal(new double[mean.length], 1)));
    }

    /** An index drawn in proportion to the exponentials of the scores, which are overwritten. */
    public int categorical(double[] scores) {
        return Categories.byScore(scores, uniform());
    }

    /** An index drawn in proportion to the weights. */
    public int weighted(double[] weights) {
        return Categories.byWeight(weights, uniform());
    }

    /** So many independent indices, each in proportion to the weights. */
    public int[] weighted(double[] weights, int count) {
        return GuideTableDiscreteSampler.of(generator, weights).samples(count).toArray();
    }

    /** A draw from the Gamma distribution of unit scale. */
    public double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(generator, shape, 1).sample();
    }
}
