package org.genmatter.internal.core.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Priors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Geweke's joint-distribution test. Alternating the sweep with fresh points must leave the prior invariant. Every chain
 * starts from an exact forward draw, so the changes from start to end are independent with mean zero. With 24
 * statistics and a limit of 4.5 standard errors, a right sampler fails less than once in 5,000 seeds.
 */
public abstract class GewekeContract {
    private static final int CHAINS = 12_000;

    /** A broken sampler is stopped after the first of these batches that shows it. */
    private static final int BATCH = 2000;

    private static final int SWEEPS = 6;
    private static final double LIMIT = 4.5;

    protected abstract SweepKernel kernel();

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theSweepLeavesTheJointInvariant(int d) {
        assertThat(worstScore(d, "", UnaryOperator.identity())).isLessThan(LIMIT);
    }

    @ParameterizedTest
    @CsvSource({
        "2,particle-means",
        "3,particle-velocities",
        "3,cluster-means",
        "2,cluster-memberships",
        "3,cluster-rotations",
        "2,cluster-translations"
    })
    void aConditionalThatIgnoresRigidMotionFails(int d, String move) {
        assertThat(worstScore(
                        d,
                        move,
                        p -> new Priors(
                                p.clusterConcentration(),
                                p.particleConcentration(),
                                p.clusterMean(),
                                p.clusterCovariance(),
                                p.particleCovariance(),
                                p.velocityCovariance(),
                                50,
                                p.rotations(),
                                p.translations(),
                                p.features(),
                                p.outliers())))
                .isGreaterThan(LIMIT);
    }

    @ParameterizedTest
    @CsvSource({
        "2,particle-covariances",
        "3,particle-velocity-covariances",
        "3,cluster-covariances",
        "2,particle-weights",
        "3,cluster-weights"
    })
    void aConditionalThatIsOffByOneFails(int d, String move) {
        UnaryOperator<Priors.InverseWishart> off =
                prior -> new Priors.InverseWishart(prior.scale(), prior.degrees() + 1);
        assertThat(worstScore(
                        d,
                        move,
                        p -> new Priors(
                                p.clusterConcentration() + 1,
                                p.particleConcentration() + 1,
                                p.clusterMean(),
                                off.apply(p.clusterCovariance()),
                                off.apply(p.particleCovariance()),
                                off.apply(p.velocityCovariance()),
                                p.velocityVariance(),
                                p.rotations(),
                                p.translations(),
                                p.features(),
                                p.outliers())))
                .isGreaterThan(LIMIT);
    }

    private double worstScore(int d, String broken, UnaryOperator<Priors> breakage) {
        Priors priors = Fixtures.mixing(d);
        List<double[]> changes = new ArrayList<>();
        double worst = 0;
        try (SweepKernel kernel = kernel()) {
            while (changes.size() < CHAINS && (broken.isEmpty() || worst <= LIMIT)) {
                RandomKey[] keys = IntStream.range(changes.size(), changes.size() + BATCH)
                        .mapToObj(RandomKey.of(d)::child)
                        .toArray(RandomKey[]::new);
                changes.addAll(changes(kernel, keys, priors, broken, breakage.apply(priors)));
                int count = changes.get(0).length;
                Moments moments = Moments.of(changes, count);
                worst = IntStream.range(0, count)
                        .mapToDouble(i -> Math.abs(moments.mean()[i])
                                / Math.sqrt(moments.covariance()[i * count + i] / changes.size()))
                        .max()
                        .orElseThrow();
            }
        }
        return worst;
    }

    /** Each chain's statistics at the end, less those at the start. */
    private static List<double[]> changes(
            SweepKernel kernel, RandomKey[] keys, Priors priors, String broken, Priors wrong) {
        List<ForwardSampler.Scene> scenes = Arrays.stream(keys)
                .map(key -> ForwardSampler.sample(priors, 2, 4, 6, key))
                .toList();
        List<State> first = scenes.stream().map(State::of).toList();
        List<State> states = first;
        int at = Fixtures.SWEEP.indexOf(broken);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            int number = sweep;
            RandomKey[] own = Arrays.stream(keys)
                    .map(key -> key.child("sweep").child(number))
                    .toArray(RandomKey[]::new);
            states = scenes.stream().map(State::of).toList();
            if (at >= 0) {
                states = moved(kernel, states, scenes, priors, Fixtures.SWEEP.subList(0, at), own);
                states = moved(kernel, states, scenes, wrong, List.of(broken), own);
            }
            List<State> swept =
                    moved(kernel, states, scenes, priors, Fixtures.SWEEP.subList(at + 1, Fixtures.SWEEP.size()), own);
            scenes = IntStream.range(0, keys.length)
                    .mapToObj(i -> ForwardSampler.emit(
                            priors,
                            swept.get(i).clusters(),
                            swept.get(i).particles(),
                            swept.get(i).assignment().labels().get(),
                            own[i].child("emit")))
                    .toList();
            states = swept;
        }
        List<State> last = states;
        return IntStream.range(0, keys.length)
                .mapToObj(i -> Vectors.subtract(statistics(priors, last.get(i)), statistics(priors, first.get(i))))
                .toList();
    }

    private static List<State> moved(
            SweepKernel kernel,
            List<State> states,
            List<ForwardSampler.Scene> scenes,
            Priors priors,
            List<String> moves,
            RandomKey[] keys) {
        Chains chains = kernel.open(IntStream.range(0, keys.length)
                .mapToObj(i -> new Chains.Start(
                        states.get(i), priors, Guards.NONE, scenes.get(i).points()))
                .toList());
        for (String move : moves) {
            chains.apply(
                    Fixtures.MOVES.named(move),
                    Arrays.stream(keys)
                            .map(key -> key.child(Fixtures.SWEEP.indexOf(move)))
                            .toArray(RandomKey[]::new));
        }
        return IntStream.range(0, keys.length).mapToObj(chains::state).toList();
    }

    private static double[] statistics(Priors priors, State state) {
        Particles p = state.particles();
        Clusters c = state.clusters();
        int k = p.clusters()[0];
        return new double[] {
            JointDensity.of(priors, state),
            p.logWeights()[0],
            c.logWeights()[0],
            c.logWeights()[k],
            state.sums().count(0),
            p.clusters()[1] == k ? 1 : 0,
            p.means()[0][0],
            Math.log(Vectors.squaredDistance(p.means()[0], c.means()[k])),
            p.velocities()[0][1],
            IntStream.range(0, p.size())
                    .mapToDouble(l ->
                            Vectors.squaredDistance(p.velocities()[l], c.velocityAt(p.clusters()[l], p.means()[l])))
                    .sum(),
            p.covariances()[0].logDeterminant(),
            p.covariances()[0].precision()[1],
            p.velocityCovariances()[0].logDeterminant(),
            p.velocityCovariances()[0].precision()[1],
            c.covariances()[0].logDeterminant(),
            c.covariances()[0].precision()[1],
            c.means()[0][0],
            c.means()[0][1] * c.means()[0][1],
            Matrices.cosineOfTurn(c.rotations()[k]),
            c.rotations()[k][1],
            c.translations()[k][0],
            Vectors.dot(c.translations()[k], c.translations()[k]),
            p.features()[0][0],
            p.features()[0][1] * p.features()[0][1]
        };
    }
}
