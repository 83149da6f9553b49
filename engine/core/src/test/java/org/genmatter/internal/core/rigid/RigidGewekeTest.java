package org.genmatter.internal.core.rigid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.RigidPriors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Geweke's test for the rigid clusters, on five particles in a chain of neighbours. A draw from the joint density is
 * exact, since the 52 groupings can be listed. Alternating the moves with fresh flow must leave it invariant. With 9
 * statistics and a limit of 4.5 standard errors, a right sampler fails less than once in 15,000 seeds.
 */
class RigidGewekeTest {
    private static final int CHAINS = 8000;
    private static final int SWEEPS = 4;
    private static final double LIMIT = 4.5;

    private static final RigidPriors PRIORS = new RigidPriors(true, 1, 0.5, 0.8, 3);
    private static final double[][] PLACES = {{-0.9, 0.2}, {-0.3, -0.6}, {0.1, 0.5}, {0.6, -0.2}, {1, 0.8}};
    private static final int[][] NEIGHBOURS = {{1, 2}, {0, 2}, {0, 1, 3}, {2, 4}, {3}};
    private static final double[] DEPTHS = {1, 1.05, 0.9, 1.4, 1.45};

    /** The noise is about as large as the motions, so that a chain mixes. */
    private static final double[] VARIANCES = {0.001, 0.002, 0.0005, 0.003, 0.001};

    /** A way to get one of the moves wrong. */
    enum Fault {
        NONE,
        MOTIONS_OVERTRUST_THE_FLOW,
        MEMBERSHIPS_IGNORE_BONDS,
        TRUST_IS_NOT_DRAWN,
        SPLITS_IGNORE_THE_CLUSTER_COST,
        SPLITS_IGNORE_THE_PROPOSAL
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theMovesLeaveTheJointInvariant(boolean hasDepth) {
        assertThat(worstScore(hasDepth, Fault.NONE)).isLessThan(LIMIT);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void aWrongMoveFails(Fault fault) {
        assertThat(worstScore(true, fault)).isGreaterThan(LIMIT);
    }

    private static double worstScore(boolean hasDepth, Fault fault) {
        FlowPatches patches = new FlowPatches(
                PLACES,
                new double[5][2],
                hasDepth ? DEPTHS : new double[] {1, 1, 1, 1, 1},
                hasDepth,
                VARIANCES,
                new double[5],
                new double[] {0.2, 0.2, 0.2, 0.2, 0.2},
                NEIGHBOURS,
                1);
        List<int[]> groupings = groupings();
        double[] weights = groupings.stream()
                .mapToDouble(grouping -> Math.exp(logPrior(patches, grouping)))
                .toArray();
        List<double[]> changes = new ArrayList<>();
        for (int seed = 0; seed < CHAINS; seed++) {
            Draws draws = RandomKey.of(seed).draws();
            RigidChain chain = new RigidChain(patches, PRIORS, groupings.get(draws.weighted(weights)));
            chain.motions = Stream.generate(() -> draws.normal(new double[hasDepth ? 6 : 8], 0.05 * 0.05))
                    .limit(chain.count())
                    .toArray(double[][]::new);
            Arrays.setAll(chain.trust, l -> draws.gamma(2) / 2);
            emit(chain, draws);
            double[] before = statistics(chain);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                emit(chain, draws);
                sweep(chain, fault, draws);
            }
            changes.add(Vectors.subtract(statistics(chain), before));
        }
        int count = changes.get(0).length;
        Moments moments = Moments.of(changes, count);
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(moments.mean()[i]) / Math.sqrt(moments.covariance()[i * count + i] / CHAINS))
                .max()
                .orElseThrow();
    }

    private static void sweep(RigidChain chain, Fault fault, Draws draws) {
        under(
                chain,
                fault == Fault.SPLITS_IGNORE_THE_CLUSTER_COST ? new RigidPriors(true, 1, 0, 0.8, 3) : PRIORS,
                copy -> new SplitMerge(copy, fault == Fault.SPLITS_IGNORE_THE_PROPOSAL ? 0 : 1).run(3, draws));
        double factor = fault == Fault.MOTIONS_OVERTRUST_THE_FLOW ? 3 : 1;
        Arrays.setAll(chain.trust, l -> chain.trust[l] * factor);
        chain.drawMotions(draws);
        Arrays.setAll(chain.trust, l -> chain.trust[l] / factor);
        under(
                chain,
                fault == Fault.MEMBERSHIPS_IGNORE_BONDS ? new RigidPriors(true, 1, 0.5, 0, 3) : PRIORS,
                copy -> copy.drawMemberships(draws));
        if (fault == Fault.TRUST_IS_NOT_DRAWN) {
            Arrays.fill(chain.trust, 1);
        }
    }

    /** Runs a move on a chain as if it had other priors. */
    private static void under(RigidChain chain, RigidPriors priors, Consumer<RigidChain> move) {
        RigidChain copy = new RigidChain(chain.patches, priors, chain.clusters);
        copy.motions = chain.motions;
        Arrays.setAll(copy.trust, l -> chain.trust[l]);
        move.accept(copy);
        Arrays.setAll(chain.clusters, l -> copy.clusters[l]);
        Arrays.setAll(chain.trust, l -> copy.trust[l]);
    }

    /** Draws the flow, by moving each particle in 3D or along its plane, and not through the sampler's own rows. */
    private static void emit(RigidChain chain, Draws draws) {
        for (int l = 0; l < PLACES.length; l++) {
            double[] m = chain.motions[chain.clusters[l]];
            double x = PLACES[l][0];
            double y = PLACES[l][1];
            double z = 1 / DEPTHS[l];
            double[] velocity = m.length == 6
                    ? new double[] {
                        (m[0] + m[4] * z - m[5] * y * z) / z,
                        (m[1] + m[5] * x * z - m[3] * z) / z,
                        (m[2] + m[3] * y * z - m[4] * x * z) / z
                    }
                    : new double[] {m[0] + m[1] * x + m[2] * y, m[3] + m[4] * x + m[5] * y, -m[6] * x - m[7] * y};
            chain.patches.flows()[l] = draws.normal(
                    new double[] {velocity[0] - x * velocity[2], velocity[1] - y * velocity[2]},
                    VARIANCES[l] / chain.trust[l]);
        }
    }

    private static double logPrior(FlowPatches patches, int[] grouping) {
        double sum = -0.5 * Arrays.stream(grouping).distinct().count();
        for (int l = 0; l < grouping.length; l++) {
            for (int m : NEIGHBOURS[l]) {
                double step = Math.log(patches.inverseDepths()[l] / patches.inverseDepths()[m]) / 0.08;
                sum += m > l && grouping[m] == grouping[l] ? 0.8 / (1 + step * step) : 0;
            }
        }
        return sum;
    }

    /** Every grouping once: each particle joins an earlier one's cluster, or opens the next. */
    private static List<int[]> groupings() {
        List<int[]> all = List.of(new int[] {0});
        for (int size = 1; size < PLACES.length; size++) {
            all = all.stream()
                    .flatMap(start -> IntStream.rangeClosed(
                                    0, 1 + Arrays.stream(start).max().orElseThrow())
                            .mapToObj(next -> ArrayUtils.add(start, next)))
                    .toList();
        }
        assertThat(all).hasSize(52);
        return all;
    }

    private static double[] statistics(RigidChain chain) {
        int[] z = chain.clusters;
        double[] motion = chain.motions[z[0]];
        return new double[] {
            chain.count(),
            z[0] == z[1] ? 1 : 0,
            z[2] == z[3] ? 1 : 0,
            z[0] == z[4] ? 1 : 0,
            motion[0],
            Vectors.dot(motion, motion),
            Math.log(chain.trust[2]),
            Math.log(FlowBasis.misfit(motion, chain.patches, 0)),
            IntStream.range(0, z.length)
                    .mapToDouble(l -> chain.trust[l] * FlowBasis.misfit(chain.motions[z[l]], chain.patches, l))
                    .sum()
        };
    }
}
