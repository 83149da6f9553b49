package org.genmatter.internal.core.paper;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Categories;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Triangle;
import org.genmatter.internal.core.math.Triple;
import org.genmatter.internal.core.math.Variates;
import org.genmatter.internal.core.math.Vectors;

/** The conditionals of the clusters' variables. Below, m counts a cluster's particles, p = μ_B − μ_H and A = R − I. */
public final class ClusterMoves {
    private ClusterMoves() {}

    /** z_H ∝ π_H N(μ_B | μ_H, Σ_H) N(v | t + A p, σ_V² I). */
    public static Particles memberships(Latents state, Given frame, RandomKey key) {
        Particles particles = state.particles();
        Clusters clusters = state.clusters();
        double[][] scores = new double[particles.size()][clusters.size()];
        double slack = 0.5 / frame.priors().velocityVariance();
        for (int k = 0; k < clusters.size(); k++) {
            double peak = clusters.logWeights()[k] + clusters.covariances()[k].logPeak();
            Triangle whitener = Triangle.of(clusters.covariances()[k].whitener());
            Triple centre = Triple.of(clusters.means()[k]);
            for (int l = 0; l < scores.length; l++) {
                Triple white = whitener.times(Triple.of(particles.means()[l]).minus(centre));
                Triple gap = Triple.of(particles.velocities()[l])
                        .minus(clusters.velocityAt(k, Triple.of(particles.means()[l])));
                scores[l][k] = peak - 0.5 * white.squaredLength() - slack * gap.squaredLength();
            }
        }
        int[] memberships = new int[particles.size()];
        Arrays.setAll(memberships, l -> Categories.byScore(scores[l], key.uniform(l, 0)));
        return particles.withClusters(memberships);
    }

    /** π_H ~ Dirichlet(α + m). */
    public static Clusters weights(Latents state, Given frame, RandomKey key) {
        int[] counts =
                Groups.sizes(state.particles().clusters(), state.clusters().size());
        return state.clusters()
                .withLogWeights(Variates.logDirichlet(key, frame.priors().clusterConcentration(), counts));
    }

    /** μ_H is Gaussian, with precision I / σ_H² + m (Σ_H⁻¹ + AᵀA / σ_V²). */
    public static Clusters means(Latents state, Given frame, RandomKey key) {
        return means(state, frame.priors(), l -> 1, key);
    }

    /** The authors' variant, in which a particle counts π_B L times. It is not a conditional of the joint density. */
    public static Clusters weightedMeans(Latents state, Given frame, RandomKey key) {
        Particles particles = state.particles();
        return means(state, frame.priors(), l -> Math.exp(particles.logWeights()[l]) * particles.size(), key);
    }

    /** Σ_H ~ IW(Ψ_H + Σ p pᵀ, ν_H + m). */
    public static Clusters covariances(Latents state, Given frame, RandomKey key) {
        Clusters clusters = state.clusters();
        int[][] members = state.members();
        IntFunction<Moments> moments = k -> Moments.of(
                Groups.pick(state.particles().means(), members[k]),
                frame.priors().dimensions());
        return clusters.withCovariances(frame.guards()
                .redraw(clusters.covariances(), frame.priors().clusterCovariance(), moments, clusters.means(), key));
    }

    /** Since ‖R p‖ = ‖p‖, a candidate's log likelihood is linear in R, with coefficients Σ (p + v − t) pᵀ / σ_V². */
    public static Clusters rotations(Latents state, Given frame, RandomKey key) {

        Particles particles = state.particles();
        Clusters clusters = state.clusters();
        int d = frame.priors().dimensions();
        double[][] evidence = new double[clusters.size()][d * d];
        for (int l = 0; l < particles.size(); l++) {
            int k = particles.clusters()[l];
            double[] offset = Vectors.subtract(particles.means()[l], clusters.means()[k]);
            for (int i = 0; i < d; i++) {
                double moved = (offset[i] + particles.velocities()[l][i] - clusters.translations()[k][i])
                        / frame.priors().velocityVariance();
                for (int j = 0; j < d; j++) {
                    evidence[k][i * d + j] += moved * offset[j];
                }
            }
        }
        return clusters.withRotations(IntStream.range(0, evidence.length)
                .mapToObj(k -> frame.priors().rotations().draw(evidence[k], key.variable(k)))
                .toArray(double[][]::new));
    }

    /** A candidate's log likelihood is tᵀ Σ (v − A p) / σ_V² − m ‖t‖² / 2σ_V². */
    public static Clusters translations(Latents state, Given frame, RandomKey key) {

        Clusters clusters = state.clusters();
        double precision = 1 / frame.priors().velocityVariance();
        Totals totals = Totals.of(state, l -> 1);
        double[][] translations = new double[clusters.size()][];
        for (int k = 0; k < translations.length; k++) {
            double[] offsets = Vectors.addScaled(totals.means[k], -totals.counts[k], clusters.means()[k]);
            double[] unexplained = Vectors.subtract(totals.velocities[k], Matrices.apply(clusters.spin(k), offsets));
            translations[k] = frame.priors()
                    .translations()
                    .draw(totals.counts[k] * precision, Vectors.scale(precision, unexplained), key.variable(k));
        }
        return clusters.withTranslations(translations);
    }

    private static Clusters means(Latents state, Priors priors, IntToDoubleFunction weight, RandomKey key) {
        Clusters clusters = state.clusters();
        double motionPrecision = 1 / priors.velocityVariance();
        double priorPrecision = 1 / priors.clusterMean().variance();
        Totals totals = Totals.of(state, weight);
        double[][] means = new double[clusters.size()][];
        for (int k = 0; k < means.length; k++) {
            double[] spin = clusters.spin(k);
            double[] each =
                    Vectors.addScaled(clusters.covariances()[k].precision(), motionPrecision, Matrices.gram(spin));
            double[] unexplained =
                    Vectors.addScaled(totals.velocities[k], -totals.counts[k], clusters.translations()[k]);
            double[] shift = Vectors.addScaled(
                    Matrices.apply(each, totals.means[k]),
                    -motionPrecision,
                    Matrices.applyTransposed(spin, unexplained));
            means[k] = key.variable(k)
                    .normalFromPrecision(
                            Vectors.addScaled(
                                    Matrices.diagonal(priors.dimensions(), priorPrecision), totals.counts[k], each),
                            Vectors.addScaled(
                                    shift, priorPrecision, priors.clusterMean().mean()));
        }
        return clusters.withMeans(means);
    }

    /** For each cluster, the weighted count of its particles and the weighted sums of their means and velocities. */
    private record Totals(double[] counts, double[][] means, double[][] velocities) {
        static Totals of(Latents state, IntToDoubleFunction weights) {
            Particles particles = state.particles();
            int size = state.clusters().size();
            int d = particles.means()[0].length;
            Totals totals = new Totals(new double[size], new double[size][d], new double[size][d]);
            for (int l = 0; l < particles.size(); l++) {
                int k = particles.clusters()[l];
                double weight = weights.applyAsDouble(l);
                totals.counts[k] += weight;
                for (int i = 0; i < d; i++) {
                    totals.means[k][i] += weight * particles.means()[l][i];
                    totals.velocities[k][i] += weight * particles.velocities()[l][i];
                }
            }
            return totals;
        }
    }
}
