package org.genmatter.internal.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.scene.DrawnScene;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.settings.Settings;
import org.junit.jupiter.api.Test;

class SceneSmootherTest {
    private static Scene explain(DrawnScene drawn, String... changes) {
        Settings settings = Fixtures.settings("extended", "davis", changes);
        return WholeScene.of(
                SceneSmoother.from(settings, DrawnScene.FOCAL, RandomKey.of(0)), drawn.tracks, frames -> {});
    }

    private static long wrong(Scene scene, DrawnScene drawn) {
        return IntStream.range(0, drawn.objects.size())
                .filter(track -> scene.objects()[track] != drawn.objects.get(track))
                .count();
    }

    private static Pose tumbling(int frame) {
        return Pose.of(
                new double[] {0.01 * frame, 0.03 * frame, 0}, new double[] {0.12 * frame - 2, -1, 9 + 0.35 * frame});
    }

    @Test
    void twoBoxesInAStreet() {
        DrawnScene drawn = new DrawnScene(16, 3, DrawnScene::driving)
                .world(150)
                .box(1, 60, SceneSmootherTest::tumbling)
                .box(2, 30, frame -> Pose.of(new double[3], new double[] {6 - 0.3 * frame, 2, 18}));
        Scene scene = explain(drawn);
        assertThat(wrong(scene, drawn)).isLessThan(4);
        assertThat(Vectors.median(scene.probabilities())).isBetween(0.99, 1.0);
        NavigableMap<Integer, Pose> box = scene.path(1);
        assertThat(box.get(15).after(box.get(0).inverse()).degreesFrom(tumbling(15)))
                .as("of a turn of 27 degrees")
                .isLessThan(6);
    }

    @Test
    void aStillStreetHasNoObjectAndGivesThePathThroughSeveralWindows() {
        Scene scene = explain(new DrawnScene(60, 4, DrawnScene::driving).world(200), "inference.scene.window=10");
        assertThat(scene.objects()).containsOnly(0);
        NavigableMap<Integer, Pose> path = scene.path(0);
        assertThat(path).hasSize(60);
        double scale = DrawnScene.driving(59).translation()[2] / path.get(59).translation()[2];
        path.forEach((frame, pose) -> {
            assertThat(pose.degreesFrom(DrawnScene.driving(frame))).isLessThan(0.3);
            assertThat(pose.scaled(scale).translation())
                    .containsExactly(DrawnScene.driving(frame).translation(), within(0.25));
        });
    }

    @Test
    void anObjectKeepsItsNumberThroughWindowsAndAPause() {
        IntFunction<Pose> pausing = frame ->
                Pose.of(new double[3], new double[] {0.1 * Math.min(frame, Math.max(30, frame - 15)) - 3, 0, 10});
        DrawnScene drawn =
                new DrawnScene(80, 5, frame -> Pose.IDENTITY).world(80).box(1, 40, pausing);
        Scene scene = explain(drawn, "inference.scene.window=8");
        assertThat(wrong(scene, drawn)).isZero();
        assertThat(scene.path(1)).hasSize(80);
    }

    @Test
    void tracksThatSayLittleStillGetAnAnswer() {
        DrawnScene drawn = new DrawnScene(2, 6, frame -> Pose.IDENTITY);
        drawn.tracks.addAll(List.of(
                Track.of(Map.of()),
                Track.of(Map.of(9, new double[2])),
                Track.of(Map.of(3, new double[2], 4, new double[2]))));
        Scene scene = explain(drawn);
        assertThat(scene.objects()).containsExactly(0, 0, 0);
        assertThat(scene.path(0).keySet()).containsExactly(3, 4, 5, 6, 7, 8, 9);
    }

    @Test
    void tracksOfNoSceneGiveFinitePoses() {
        for (int seed = 0; seed < 40; seed++) {
            DrawnScene drawn = new DrawnScene(2, seed, frame -> Pose.IDENTITY);
            Draws draws = RandomKey.of(seed).draws();
            double scatter = seed % 4 == 0 ? 0 : Math.pow(10, -draws.index(5));
            for (int track = 0; track <= seed; track++) {
                int first = draws.index(12);
                drawn.tracks.add(Track.of(IntStream.iterate(first, frame -> frame + 1 + draws.index(3))
                        .limit(2 + draws.index(6))
                        .boxed()
                        .collect(Collectors.toMap(frame -> frame, frame -> draws.normal(new double[2], scatter)))));
            }
            Scene scene = explain(
                    drawn,
                    "inference.scene.patience=8",
                    "inference.scene.window=" + (2 + seed % 9),
                    "model.scene.body-price=0",
                    "model.scene.frame-price=0",
                    "model.scene.area-price=1");
            assertThat(Arrays.stream(scene.probabilities()).allMatch(share -> share >= 0 && share <= 1 + 1e-9))
                    .isTrue();
            IntStream.range(0, scene.count())
                    .mapToObj(scene::path)
                    .flatMap(path -> path.values().stream())
                    .forEach(pose -> assertThat(Vectors.sum(pose.translation()) + Vectors.sum(pose.quaternion()))
                            .isFinite());
        }
    }

    @Test
    void withDepthPathsAreInItsUnitAndACarAlongTheCamerasLineIsFound() {
        IntFunction<Pose> oncoming = frame -> Pose.of(new double[3], new double[] {-2, 1, 25 - 0.5 * frame});
        DrawnScene drawn =
                new DrawnScene(16, 6, DrawnScene::driving).measured().world(150).box(1, 40, oncoming);
        Scene scene = explain(drawn);
        assertThat(wrong(scene, drawn)).isZero();
        assertThat(scene.path(0).get(15).scaled(DrawnScene.UNIT).translation())
                .containsExactly(DrawnScene.driving(15).translation(), within(0.1));
        assertThat(scene.path(1).get(15).scaled(DrawnScene.UNIT).translation())
                .containsExactly(oncoming.apply(15).translation(), within(0.5));
    }

    @Test
    void whatIsFixedToThePictureIsNoObject() {
        DrawnScene drawn = new DrawnScene(16, 7, DrawnScene::driving)
                .world(150)
                .box(0, 40, frame -> DrawnScene.driving(frame).after(Pose.of(new double[3], new double[] {2, 1, 8})));
        assertThat(explain(drawn).objects()).containsOnly(0);
    }
}
