package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.RigidPriors;

/**
 * A Gibbs sampler for the grouping of particles by rigid motion. Its joint density is
 *
 * <pre>
 * p(z) ∝ exp(−γ K + Σ β_lm [z_l = z_m])   over neighbours l and m
 * θ_k ~ N(0, Λ₀⁻¹)
 * λ_l ~ Gamma(ν / 2, ν / 2)
 * u_l ~ N(J_l θ_{z_l}, s_l² I / λ_l)
 * </pre>
 *
 * <p>so that a flow's error is Student's, with ν degrees of freedom. Particles with no points take no part.
 */
final class RigidChain {
    static final double DEGREES = 4;

    /** Neighbours whose depths differ by this share have half the bond. */
    private static final double DEPTH_STEP = 0.08;

    final FlowPatches patches;
    final RigidPriors priors;
    final int[] visible;
    final double[][][] rows;
    final double[][] bonds;

    /** z, numbered from zero with no gaps. */
    final int[] clusters;

    /** λ. */
    final double[] trust;

    /** θ. */
    double[][] motions = new double[0][];

    /** Starts from a grouping, with every λ at one. The motions are yet to be drawn. */
    RigidChain(FlowPatches patches, RigidPriors priors, int[] start) {
        this.patches = patches;
        this.priors = priors;
        visible = patches.visible();
        rows = new double[patches.size()][][];
        Arrays.setAll(rows, l -> FlowBasis.rows(patches, l));
        bonds = new double[patches.size()][];
        Arrays.setAll(
                bonds,
                l -> Arrays.stream(patches.neighbours()[l])
                        .mapToDouble(m -> bond(l, m))
                        .toArray());
        clusters = start.clone();
        trust = new double[patches.size()];
        Arrays.fill(trust, 1);
        renumber();
    }

    int count() {
        return 1 + Arrays.stream(visible).map(l -> clusters[l]).max().orElse(0);
    }

    /** θ_k ~ N(Λ⁻¹η, Λ⁻¹). */
    void drawMotions(Draws draws) {
        motions = Arrays.stream(sums()).map(sums -> sums.draw(draws)).toArray(double[][]::new);
    }

    /** Draws each z_l with λ_l integrated out, and then λ_l. A cluster's last particle stays, so K does not change. */
    void drawMemberships(Draws draws) {
        int[] sizes = new int[motions.length];
        Arrays.stream(visible).forEach(l -> sizes[clusters[l]]++);
        for (int l : visible) {
            if (sizes[clusters[l]] > 1) {
                sizes[clusters[l]]--;
                clusters[l] = draws.categorical(scores(l));
                sizes[clusters[l]]++;
            }
            double misfit = FlowBasis.misfit(motions[clusters[l]], patches, l);
            trust[l] = 2 * draws.gamma((DEGREES + 2) / 2) / (DEGREES + misfit);
        }
    }

    /** A particle's log probability of each cluster given all else, up to a constant. */
    double[] scores(int particle) {
        double[] scores = new double[motions.length];
        for (int k = 0; k < scores.length; k++) {
            scores[k] = logStudent(FlowBasis.misfit(motions[k], patches, particle));
        }
        for (int i = 0; i < bonds[particle].length; i++) {
            scores[clusters[patches.neighbours()[particle][i]]] += bonds[particle][i];
        }
        return scores;
    }

    static double logStudent(double misfit) {
        return -(DEGREES + 2) / 2 * Math.log(1 + misfit / DEGREES);
    }

    MotionSums[] sums() {
        MotionSums[] sums = new MotionSums[count()];
        Arrays.setAll(sums, k -> emptySums());
        for (int l : visible) {
            add(sums[clusters[l]], l);
        }
        return sums;
    }

    MotionSums emptySums() {
        return new MotionSums(FlowBasis.size(patches.hasDepth()));
    }

    void add(MotionSums sums, int particle) {
        sums.add(rows[particle], patches.flows()[particle], trust[particle] / patches.variances()[particle]);
    }

    /** Closes the gaps in the clusters' numbers. A particle with no points joins the first if its own has gone. */
    void renumber() {
        int[] numbers = new int[1 + Arrays.stream(clusters).max().orElse(0)];
        Arrays.stream(visible).forEach(l -> numbers[clusters[l]] = 1);
        for (int k = 0, next = 0; k < numbers.length; k++) {
            numbers[k] = numbers[k] == 1 ? next++ : 0;
        }
        Arrays.setAll(clusters, l -> numbers[clusters[l]]);
    }

    private double bond(int one, int other) {
        double step = Math.log(patches.inverseDepths()[one] / patches.inverseDepths()[other]) / DEPTH_STEP;
        return priors.bond() / (1 + step * step);
    }
}
