package org.genmatter.internal.core.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.SceneModel;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodySolverTest {
    private static final int FRAMES = 16;
    private static final double FOCAL = 300;

    /** The near side of a ball that is thirty pixels wide. So little perspective cannot tell it from a bowl. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallBallTurnsTheRightWayFromEitherTwin(boolean mirrored) {
        Body truth = new Body(
                IntStream.range(0, FRAMES)
                        .mapToObj(frame -> Pose.of(new double[] {0, 0.04 * (frame - 8), 0}, new double[] {0.2, 0, 1}))
                        .toList(),
                false,
                0);
        Draws draws = RandomKey.of(1).draws();
        List<Track> tracks = Stream.generate(() -> {
                    double x = draws.uniform(-0.03, 0.03);
                    double y = draws.uniform(-0.03, 0.03);
                    double[] place = {x, y, -Math.sqrt(0.05 * 0.05 - x * x - y * y)};
                    return Track.of(IntStream.range(0, FRAMES)
                            .boxed()
                            .collect(Collectors.toMap(frame -> frame, frame -> {
                                double[] seen = truth.pose(frame).apply(place);
                                return draws.normal(
                                        new double[] {seen[0] / seen[2], seen[1] / seen[2]}, Math.pow(0.03 / FOCAL, 2));
                            })));
                })
                .limit(40)
                .toList();
        Window window = new Window(tracks, IntStream.range(0, FRAMES).toArray(), FOCAL);
        Body found = new BodySolver(Density.of(
                        window,
                        SceneModel.from(Fixtures.settings("extended", "davis")).forPoses()))
                .solid(
                        mirrored ? truth.mirrored() : truth,
                        IntStream.range(0, 40).toArray(),
                        40);
        assertThat(truth.mirrored().motion(0, 15).degreesFrom(truth.motion(0, 15)))
                .isGreaterThan(60);
        assertThat(found.motion(0, 15).degreesFrom(truth.motion(0, 15)))
                .as("of a turn of 34 degrees")
                .isLessThan(10);
    }
}
