package org.genmatter.internal.core.factors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.DrawnScene;
import org.genmatter.internal.core.scene.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each term's gradient against central differences of its cost, at poses that are somewhat wrong. */
class DerivativesTest {
    private static final int FRAMES = 6;
    private static final SceneModel MODEL = SceneModel.from(Fixtures.settings("extended", "davis"));

    private static Pose box(int frame) {
        return Pose.of(
                new double[] {0.02 * frame, -0.03 * frame, 0.01 * frame},
                new double[] {0.2 * frame - 2, 1, 12 + 0.1 * frame});
    }

    private static void check(Body body, ToDoubleFunction<Body> cost, NormalEquations equations, double share) {
        double[] numerical = IntStream.range(0, Body.FREEDOM * FRAMES)
                .mapToDouble(i -> {
                    double[] change = new double[Body.FREEDOM * FRAMES];
                    change[i] = 1e-7;
                    return (cost.applyAsDouble(body.moved(change))
                                    - cost.applyAsDouble(body.moved(Vectors.scale(-1, change))))
                            / 2e-7;
                })
                .toArray();
        // The turns' derivatives are far larger than the shifts', so each kind is held to its own size.
        for (int kind = 0; kind < Body.FREEDOM; kind++) {
            int[] places =
                    IntStream.iterate(kind, i -> i + Body.FREEDOM).limit(FRAMES).toArray();
            double largest = Arrays.stream(places)
                    .mapToDouble(i -> Math.abs(numerical[i]))
                    .max()
                    .orElseThrow();
            Arrays.stream(places)
                    .forEach(i -> assertThat(equations.gradient()[i])
                            .as("derivative %d", i)
                            .isCloseTo(numerical[i], within(share * largest)));
        }
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void ofTracksAndOfSmoothness(boolean world, boolean measured) {
        DrawnScene drawn = new DrawnScene(FRAMES, 1, DrawnScene::driving);
        drawn = measured ? drawn.measured() : drawn;
        Window window = new Window(
                (world ? drawn.world(40) : drawn.box(1, 40, DerivativesTest::box)).tracks,
                IntStream.range(0, FRAMES).toArray(),
                DrawnScene.FOCAL);
        Body body = new Body(
                        IntStream.range(0, FRAMES)
                                .mapToObj(frame -> DrawnScene.driving(frame)
                                        .inverse()
                                        .after(world ? Pose.IDENTITY : box(frame))
                                        .scaled(1 / 15.0))
                                .toList(),
                        world,
                        0.05)
                .moved(RandomKey.of(2).draws().normal(new double[Body.FREEDOM * FRAMES], 1e-6));
        int[] all = IntStream.range(0, window.size()).toArray();
        TrackCosts costs = new TrackCosts(window, MODEL);
        NormalEquations equations = new NormalEquations(FRAMES);
        costs.linearise(body, all, costs.fit(body, all), 1, equations);
        check(
                body,
                moved -> Arrays.stream(costs.fit(moved, all))
                        .mapToDouble(TrackCosts.Fit::cost)
                        .sum(),
                equations,
                0.01);
        Smoothness smoothness = new Smoothness(window, MODEL);
        NormalEquations smooth = new NormalEquations(FRAMES);
        smoothness.linearise(body, smooth);
        // These derivatives are for small turns, and the box turns by 0.04 radians a frame.
        check(body, smoothness::cost, smooth, 0.1);
    }
}
