package org.genmatter.internal.core.math;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A stream of draws from the distributions that the model uses. Get one from {@link RandomKey#draws}. */
public final class Draws {
    /** Outcomes this many nats under the best are not exponentiated: each has probability below 1e-13. */
    public static final double NEGLIGIBLE_NATS = 30;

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

    /** A draw from N(P⁻¹ m, P⁻¹), the form that every Gaussian conditional takes. */
    public double[] normalFromPrecision(double[] precision, double[] shift) {
        double[] inverseRoot = Matrices.invertLower(Matrices.cholesky(precision));
        return Matrices.applyTransposed(inverseRoot, normal(Matrices.apply(inverseRoot, shift), 1));
    }

    /** A draw from the inverse-Wishart distribution, by Bartlett's decomposition. */
    public Covariance inverseWishart(double[] scale, double degrees) {
        int d = Matrices.size(scale);
        double[] bartlett = new double[d * d];
        for (int i = 0; i < d; i++) {
            bartlett[i * d + i] = Math.sqrt(2 * gamma((degrees - (d - 1 - i)) / 2));
            for (int j = 0; j < i; j++) {
                bartlett[i * d + j] = normal();
            }
        }
        // BᵀB is a standard Wishart draw, so (C B⁻¹)(C B⁻¹)ᵀ is the wanted one, and is already factorised.
        return Covariance.fromRoot(Matrices.multiply(Matrices.cholesky(scale), Matrices.invertLower(bartlett)));
    }

    /** The logarithm of a Dirichlet draw. Logarithms keep concentrations such as 1e-4 from underflowing to zero. */
    public double[] logDirichlet(double concentration, int[] counts) {
        double[] logs = new double[counts.length];
        for (int i = 0; i < logs.length; i++) {
            double shape = concentration + counts[i];
            // Gamma(a) = Gamma(a + 1) U^(1/a), and only the second factor can underflow.
            logs[i] = shape >= 1 ? Math.log(gamma(shape)) : Math.log(gamma(shape + 1)) + Math.log1p(-uniform()) / shape;
        }
        return Vectors.logNormalize(logs);
    }

    /** An index drawn in proportion to the exponentials of the scores, which are overwritten. */
    public int categorical(double[] scores) {
        double best = Vectors.max(scores);
        double total = 0;
        int first = scores.length;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > best - NEGLIGIBLE_NATS) {
                scores[i] = scores[i] == best ? 1 : Math.exp(scores[i] - best);
                total += scores[i];
                first = Math.min(first, i);
            } else {
                scores[i] = 0;
            }
        }
        return pick(scores, first, total);
    }

    /** An index drawn in proportion to the weights. */
    public int weighted(double[] weights) {
        return pick(weights, 0, Vectors.sum(weights));
    }

    /** So many independent indices, each in proportion to the weights. */
    public int[] weighted(double[] weights, int count) {
        return GuideTableDiscreteSampler.of(generator, weights).samples(count).toArray();
    }

    private int pick(double[] weights, int first, double total) {
        if (!(total > 0)) {
            throw new IllegalArgumentException("Cannot draw from weights that sum to " + total);
        }
        double remaining = uniform() * total;
        int chosen = 0;
        for (int i = first; i < weights.length && remaining >= 0; i++) {
            if (weights[i] > 0) {
                chosen = i;
                remaining -= weights[i];
            }
        }
        return chosen;
    }

    /** A draw from the Gamma distribution of unit scale. */
    public double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(generator, shape, 1).sample();
    }
}
