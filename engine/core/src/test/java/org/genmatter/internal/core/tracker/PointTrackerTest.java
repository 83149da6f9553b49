package org.genmatter.internal.core.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.start.Regions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PointTrackerTest {
    /** A function from each frame's points to its result. */
    private static Function<Points, TrackedFrame> tracker(String preset, Regions regions, String... settings) {
        PointTracker tracker = new PointTracker(
                InferenceConfig.from(Fixtures.settings(preset, "davis", settings)),
                new JavaSweep(SimdKernel.create(1)),
                RandomKey.of(1));
        AtomicReference<PointTracker.Chain> chain = new AtomicReference<>();
        return points -> {
            PointTracker.Step step =
                    chain.get() == null ? tracker.start(0, points, regions) : tracker.next(chain.get(), points);
            chain.set(step.chain());
            return step.tracked();
        };
    }

    @ParameterizedTest
    @CsvSource({"2,paper", "3,paper", "2,small-variance", "3,small-variance"})
    void recoversKnownClustersAndMotions(int d, String preset) {
        Priors p = Fixtures.scattered(d, 0.1, 1, 0);
        Priors priors = new Priors(
                5,
                20,
                p.clusterMean(),
                p.clusterCovariance(),
                p.particleCovariance(),
                Fixtures.wishart(d, 1e-4, 30),
                1e-5,
                p.rotations(),
                p.translations(),
                p.features(),
                Outliers.NONE);
        double turn = Math.toRadians(6);
        double[][] rotations = d == 2
                ? new double[][] {Matrices.rotation(turn), Matrices.rotation(-turn)}
                : new double[][] {Matrices.rotation(0, 0, turn), Matrices.rotation(turn, 0, 0)};
        Clusters truth = new Clusters(
                Vectors.logNormalize(new double[2]),
                new double[][] {Arrays.copyOf(new double[] {8, 0, 5}, d), Arrays.copyOf(new double[] {11, 0, 5}, d)},
                new Covariance[] {Covariance.isotropic(d, 1), Covariance.isotropic(d, 1)},
                rotations,
                new double[][] {Arrays.copyOf(new double[] {0.6, 0, 0}, d), Arrays.copyOf(new double[] {-0.6, 0, 0}, d)
                });
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, truth, 60, 6000, RandomKey.of(d));
        String sweep = "inference.schedule.first=[{repeat=150,keep-best-every=5,moves=" + Fixtures.SWEEP + "}]";
        TrackedFrame tracked = tracker(
                        preset,
                        Regions.NONE,
                        "model.clusters=2",
                        "model.particles=60",
                        "inference.subsample=1",
                        "inference.kmeans-velocity-weight=2",
                        "model.translation.radii=100",
                        "model.translation.step-degrees=3",
                        "model.velocity-variance=0.001",
                        preset.equals("paper") ? sweep : "output.masks=auto")
                .apply(scene.points());
        int[] expected = Arrays.stream(scene.assignment().labels().get())
                .map(l -> scene.particles().clusters()[l])
                .toArray();
        int swap = tracked.clusters().translations()[0][0] > 0 ? 0 : 1;
        assertThat(IntStream.range(0, expected.length)
                        .filter(n -> (tracked.segments()[tracked.labels()[n]] ^ swap) == expected[n])
                        .count())
                .isGreaterThan(5940);
        for (int k = 0; k < 2; k++) {
            double[] error =
                    Matrices.multiply(tracked.clusters().rotations()[k ^ swap], Matrices.transpose(rotations[k]));
            assertThat(Matrices.cosineOfTurn(error)).isGreaterThan(Math.cos(Math.toRadians(1.5)));
            assertThat(tracked.clusters().velocityAt(k ^ swap, truth.means()[k]))
                    .containsExactly(truth.translations()[k], within(0.04));
        }
    }

    static Stream<Object[]> degenerateScenes() {
        Map<String, IntFunction<float[]>> scenes = Map.of(
                "zero flow and flat depth", n -> new float[] {n % 20, n / 20, 5, 0, 0, 0},
                "identical points", n -> new float[] {1, 2, 3, 0.1f, 0, 0},
                "collinear points", n -> new float[] {n, 2 * n, 3 * n, 0.01f * n, 0, 0});
        return Fixtures.PRESETS_WITHOUT_NETWORKS.stream()
                .flatMap(preset -> scenes.values().stream()
                        .flatMap(scene -> Stream.of(1, 7, 400).map(size -> new Object[] {preset, scene, size})));
    }

    @ParameterizedTest
    @MethodSource("degenerateScenes")
    void degenerateScenesStayFinite(String preset, IntFunction<float[]> scene, int size) {
        float[][] columns = new float[7][size];
        for (int n = 0; n < size; n++) {
            for (int c = 0; c < 6; c++) {
                columns[c][n] = scene.apply(n)[c];
            }
        }
        for (Regions regions : List.of(
                Regions.NONE,
                new Regions(new int[size], Regions.Kind.OBJECTS),
                new Regions(IntStream.range(0, size).map(n -> 1).toArray(), Regions.Kind.OBJECTS))) {
            Function<Points, TrackedFrame> tracker =
                    tracker(preset, regions, "inference.subsample=2", "inference.sweeps.first=3");
            for (int frame = 0; frame < 3; frame++) {
                TrackedFrame tracked = tracker.apply(Points.of(3, columns));
                assertThat(tracked.labels()).hasSize(size);
                assertThat(DoubleStream.concat(
                                Arrays.stream(tracked.sweeps()),
                                Arrays.stream(tracked.particles().means()).flatMapToDouble(Arrays::stream)))
                        .allMatch(Double::isFinite);
            }
        }
    }

    @Test
    void anObjectThatTheSubsampleMissesStillGetsParticles() {
        Points points = ForwardSampler.sample(Fixtures.scattered(3, 0.2, 1, 0), 2, 20, 5000, RandomKey.of(0))
                .points();
        int[] mask = new int[5000];
        mask[77] = 4;
        assertThat(tracker("paper", new Regions(mask, Regions.Kind.MASK), "inference.subsample=128")
                        .apply(points)
                        .objects())
                .contains(0, 4);
    }

    @Test
    void refusesNotANumber() {
        assertThatThrownBy(() ->
                        tracker("paper", Regions.NONE).apply(Points.of(2, new float[][] {{0}, {Float.NaN}, {0}, {0}})))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Frame 0")
                .hasMessageContaining("NaN");
    }
}
