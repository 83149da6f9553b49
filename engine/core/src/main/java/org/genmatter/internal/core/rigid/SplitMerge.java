package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.jspecify.annotations.Nullable;

/**
 * Splits a cluster in two, or merges two, with the motions integrated out (Dahl's sequentially allocated move). It
 * leaves p(z | λ, u) invariant, and the motions have to be drawn again after it.
 *
 * <p>Two anchors are chosen from the flow alone. If they share a cluster, its other particles are dealt between them,
 * the nearest first, each by its predictive density and its bonds. If they do not, their clusters may merge, and the
 * same dealing gives the probability of the way back.
 */
final class SplitMerge {
    /** The second anchor is so many steps from the first among neighbours, at most. */
    private static final int LONGEST_WALK = 3;

    private final RigidChain chain;

    /** How likely each particle is as an anchor: more so where its flow differs from its neighbours'. */
    private final double[] appeal;

    /** The weight of the proposal's probability in the acceptance. Anything but one is wrong, which a test shows. */
    private final double hastings;

    SplitMerge(RigidChain chain, double hastings) {
        this.chain = chain;
        this.hastings = hastings;
        FlowPatches patches = chain.patches;
        appeal = new double[patches.size()];
        for (int l : chain.visible) {
            for (int m : patches.neighbours()[l]) {
                double contrast = Vectors.squaredDistance(patches.flows()[l], patches.flows()[m])
                        / (patches.variances()[l] + patches.variances()[m]);
                appeal[l] += 1 + Math.min(20, contrast);
            }
        }
    }

    void run(int proposals, Draws draws) {
        MotionSums[] sums = chain.sums();
        for (int i = 0; i < proposals && Vectors.sum(appeal) > 0; i++) {
            int first = draws.weighted(appeal);
            int second = first;
            for (int steps = 1 + draws.index(LONGEST_WALK); steps > 0; steps--) {
                int[] neighbours = chain.patches.neighbours()[second];
                second = neighbours[draws.index(neighbours.length)];
            }
            // A merge is cheap to refuse, and a far anchor lets it join the pieces of one body.
            second = draws.uniform() < 0.2 ? chain.visible[draws.index(chain.visible.length)] : second;
            if (first != second
                    && (chain.clusters[first] == chain.clusters[second]
                            ? split(first, second, sums, draws)
                            : merge(first, second, sums, draws))) {
                chain.renumber();
                sums = chain.sums();
            }
        }
    }

    private boolean split(int first, int second, MotionSums[] sums, Draws draws) {
        int[] order = order(first, second);
        int[] sides = new int[chain.clusters.length];
        double logProposal = deal(order, sides, draws);
        MotionSums[] parts = {chain.emptySums(), chain.emptySums()};
        for (int l : order) {
            chain.add(parts[sides[l] - 1], l);
        }
        double gain = parts[0].logEvidence()
                + parts[1].logEvidence()
                - sums[chain.clusters[first]].logEvidence()
                - chain.priors.clusterCost()
                - cut(order, sides);
        if (Math.log(draws.uniform()) >= gain - hastings * logProposal) {
            return false;
        }
        Arrays.stream(order).filter(l -> sides[l] == 2).forEach(l -> chain.clusters[l] = sums.length);
        return true;
    }

    private boolean merge(int first, int second, MotionSums[] sums, Draws draws) {
        int kept = chain.clusters[first];
        int lost = chain.clusters[second];
        int[] sides = Arrays.stream(chain.clusters)
                .map(k -> k == kept ? 1 : k == lost ? 2 : 0)
                .toArray();
        double gain = sums[kept].plus(sums[lost]).logEvidence()
                - sums[kept].logEvidence()
                - sums[lost].logEvidence()
                + chain.priors.clusterCost()
                + cut(chain.visible, sides);
        double bar = Math.log(draws.uniform());
        // The way back has a probability of at most one, so most merges fail before it is computed.
        if (bar >= gain || bar >= gain + hastings * deal(order(first, second), new int[sides.length], null)) {
            return false;
        }
        Arrays.setAll(chain.clusters, l -> chain.clusters[l] == lost ? kept : chain.clusters[l]);
        return true;
    }

    /** The anchors, and then the other particles of their clusters by their distance from the nearer anchor. */
    private int[] order(int first, int second) {
        double[][] places = chain.patches.places();
        return Arrays.stream(chain.visible)
                .filter(l -> chain.clusters[l] == chain.clusters[first] || chain.clusters[l] == chain.clusters[second])
                .mapToLong(l -> {
                    float distance = (float) Math.min(
                            Vectors.squaredDistance(places[l], places[first]),
                            Vectors.squaredDistance(places[l], places[second]));
                    return (l == first ? 0L : l == second ? 1L : 2L + Float.floatToIntBits(distance)) << Integer.SIZE
                            | l;
                })
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /**
     * Gives each particle the side 1 or 2, and returns the log probability of that. With no draws, each takes the side
     * of the anchor whose cluster it is in.
     */
    private double deal(int[] order, int[] sides, @Nullable Draws draws) {
        FlowPatches patches = chain.patches;
        int size = FlowBasis.size(patches.hasDepth());
        MotionPosterior[] parts = {new MotionPosterior(size), new MotionPosterior(size)};
        double logProbability = 0;
        for (int i = 0; i < order.length; i++) {
            int l = order[i];
            double variance = patches.variances()[l] / chain.trust[l];
            double odds = parts[1].predict(chain.rows[l], patches.flows()[l], variance)
                    - parts[0].predict(chain.rows[l], patches.flows()[l], variance);
            for (int n = 0; n < chain.bonds[l].length; n++) {
                int side = sides[patches.neighbours()[l][n]];
                odds += side == 0 ? 0 : (2 * side - 3) * chain.bonds[l][n];
            }
            boolean toSecond = i == 1;
            if (i > 1) {
                toSecond = draws == null
                        ? chain.clusters[l] == chain.clusters[order[1]]
                        : draws.uniform() * (1 + Math.exp(-odds)) < 1;
                logProbability += logSigmoid(toSecond ? odds : -odds);
            }
            sides[l] = toSecond ? 2 : 1;
            parts[sides[l] - 1].accept();
        }
        return logProbability;
    }

    /** The total bond between the two sides. */
    private double cut(int[] particles, int[] sides) {
        double total = 0;
        for (int l : particles) {
            for (int n = 0; sides[l] == 1 && n < chain.bonds[l].length; n++) {
                total += sides[chain.patches.neighbours()[l][n]] == 2 ? chain.bonds[l][n] : 0;
            }
        }
        return total;
    }

    private static double logSigmoid(double odds) {
        return Math.min(0, odds) - Math.log1p(Math.exp(-Math.abs(odds)));
    }
}
