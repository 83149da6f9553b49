package org.genmatter.internal.core.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Priors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each conditional against ratios of the joint density. Discrete ones are enumerated. Continuous ones must satisfy
 * Stein's identities E[s] = 0 and E[θ s] = −1, where s is the joint density's slope along a coordinate θ. Each check
 * has a false-alarm rate under 1e-5.
 */
class ConditionalsTest {
    private static final int DRAWS = 12_000;

    private Priors priors;
    private ForwardSampler.Scene scene;

    private void arrange(int d) {
        Priors p = Fixtures.mixing(d);
        priors = new Priors(
                2,
                1.5,
                p.clusterMean(),
                p.clusterCovariance(),
                p.particleCovariance(),
                p.velocityCovariance(),
                p.velocityVariance(),
                p.rotations(),
                p.translations(),
                p.features(),
                Outliers.of(0.001, 2, 1));
        scene = ForwardSampler.sample(priors, 2, 4, 12, RandomKey.of(11));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void gaussianConditionals(int d) {
        arrange(d);
        int k = scene.particles().clusters()[0];
        for (int axis = 0; axis < 2; axis++) {
            vector(
                    "particle-means",
                    0,
                    axis,
                    s -> s.particles().means(),
                    (s, v) -> s.with(s.particles().withMeans(v)));
            vector(
                    "particle-velocities",
                    0,
                    axis,
                    s -> s.particles().velocities(),
                    (s, v) -> s.with(s.particles().withVelocities(v)));
            vector(
                    "particle-features",
                    0,
                    axis,
                    s -> s.particles().features(),
                    (s, v) -> s.with(s.particles().withFeatures(v)));
            vector(
                    "cluster-means",
                    k,
                    axis,
                    s -> s.clusters().means(),
                    (s, v) -> s.with(s.clusters().withMeans(v)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void covarianceConditionals(int d) {
        arrange(d);
        for (int column = 0; column < 2; column++) {
            matrix(
                    "particle-covariances",
                    column,
                    s -> s.particles().covariances(),
                    (s, v) -> s.with(s.particles().withCovariances(v)));
            matrix(
                    "particle-velocity-covariances",
                    column,
                    s -> s.particles().velocityCovariances(),
                    (s, v) -> s.with(s.particles().withVelocityCovariances(v)));
            matrix(
                    "cluster-covariances",
                    column,
                    s -> s.clusters().covariances(),
                    (s, v) -> s.with(s.clusters().withCovariances(v)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void weightConditionals(int d) {
        arrange(d);
        simplex(
                "particle-weights",
                s -> s.particles().logWeights(),
                (s, v) -> s.with(s.particles().withLogWeights(v)));
        simplex(
                "cluster-weights",
                s -> s.clusters().logWeights(),
                (s, v) -> s.with(s.clusters().withLogWeights(v)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void discreteConditionals(int d) {
        arrange(d);
        State s = State.of(scene);
        int k = s.particles().clusters()[0];
        discrete(
                "assign-full-with-outliers",
                IntStream.range(-1, 4)
                        .mapToObj(l -> s.with(Assignment.of(
                                scene.points(),
                                first(s.assignment().labels().get(), l),
                                s.particles(),
                                priors.outliers()))),
                t -> "" + t.assignment().labels().get()[0]);
        discrete(
                "cluster-memberships",
                IntStream.range(0, 2)
                        .mapToObj(c -> s.with(
                                s.particles().withClusters(first(s.particles().clusters(), c)))),
                t -> "" + t.particles().clusters()[0]);
        discrete(
                "cluster-rotations",
                IntStream.range(0, priors.rotations().size())
                        .mapToObj(i -> s.with(s.clusters()
                                .withRotations(replace(
                                        s.clusters().rotations(),
                                        k,
                                        priors.rotations().candidate(i))))),
                t -> Arrays.toString(t.clusters().rotations()[k]));
        discrete(
                "cluster-translations",
                IntStream.range(0, priors.translations().size())
                        .mapToObj(i -> s.with(s.clusters()
                                .withTranslations(replace(
                                        s.clusters().translations(),
                                        k,
                                        priors.translations().candidate(i))))),
                t -> Arrays.toString(t.clusters().translations()[k]));
    }

    private Stream<State> draws(String move) {
        MoveContext frame = Fixtures.frame(priors, scene.points());
        return IntStream.range(0, DRAWS)
                .mapToObj(i -> Fixtures.MOVES.named(move).apply(State.of(scene), frame, RandomKey.of(i)));
    }

    private void discrete(String move, Stream<State> options, Function<State, String> outcome) {
        List<State> states = options.toList();
        double[] logs = Vectors.logNormalize(
                states.stream().mapToDouble(s -> JointDensity.of(priors, s)).toArray());
        Map<String, Long> seen = draws(move).collect(Collectors.groupingBy(outcome, Collectors.counting()));
        Map<String, double[]> bins = new HashMap<>();
        for (int i = 0; i < logs.length; i++) {
            String name = outcome.apply(states.get(i));
            double expected = DRAWS * Math.exp(logs[i]);
            bins.merge(
                    expected < 10 ? "rare" : name, new double[] {expected, seen.getOrDefault(name, 0L)}, Vectors::add);
        }
        assertThat(bins.values().stream().mapToDouble(bin -> bin[1]).sum()).isEqualTo(DRAWS);
        assertThat(ChiSquareTest.withDefaults()
                        .test(
                                bins.values().stream()
                                        .mapToDouble(bin -> bin[0])
                                        .toArray(),
                                bins.values().stream()
                                        .mapToLong(bin -> (long) bin[1])
                                        .toArray())
                        .getPValue())
                .as(move)
                .isGreaterThan(1e-5);
    }

    private void vector(
            String move, int row, int axis, Function<State, double[][]> get, BiFunction<State, double[][], State> set) {
        stein(move, s -> get.apply(s)[row][axis], (s, step) -> {
            double[] moved = get.apply(s)[row].clone();
            moved[axis] += step;
            return JointDensity.of(priors, set.apply(s, replace(get.apply(s), row, moved)));
        });
    }

    private void matrix(
            String move, int column, Function<State, Covariance[]> get, BiFunction<State, Covariance[], State> set) {
        stein(move, s -> get.apply(s)[0].matrix()[column], (s, step) -> {
            double[] moved = get.apply(s)[0].matrix();
            moved[column] += step;
            moved[column * priors.dimensions()] = moved[column];
            return JointDensity.of(priors, set.apply(s, replace(get.apply(s), 0, Covariance.of(moved))));
        });
    }

    /** The coordinate is the first log weight ratio, whose Jacobian is the product of the weights. */
    private void simplex(String move, Function<State, double[]> get, BiFunction<State, double[], State> set) {
        stein(move, s -> get.apply(s)[0] - get.apply(s)[1], (s, step) -> {
            double[] moved = get.apply(s).clone();
            moved[0] += step;
            double[] logs = Vectors.logNormalize(moved);
            return JointDensity.of(priors, set.apply(s, logs))
                    + Arrays.stream(logs).sum();
        });
    }

    private void stein(String move, ToDoubleFunction<State> coordinate, BiFunction<State, Double, Double> density) {
        Moments moments = Moments.of(
                draws(move)
                        .map(s -> {
                            double slope = (density.apply(s, 1e-5) - density.apply(s, -1e-5)) / 2e-5;
                            return new double[] {slope, slope * coordinate.applyAsDouble(s) + 1};
                        })
                        .toList(),
                2);
        for (int i = 0; i < 2; i++) {
            assertThat(Math.abs(moments.mean()[i]))
                    .as(move)
                    .isLessThan(4.5 * Math.sqrt(moments.covariance()[3 * i] / DRAWS));
        }
    }

    private static int[] first(int[] values, int value) {
        int[] copy = values.clone();
        copy[0] = value;
        return copy;
    }

    private static <T> T[] replace(T[] values, int index, T value) {
        T[] copy = values.clone();
        copy[index] = value;
        return copy;
    }
}
