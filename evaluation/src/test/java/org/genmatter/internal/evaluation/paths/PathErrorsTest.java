package org.genmatter.internal.evaluation.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathErrorsTest {
    private static final int FRAMES = 12;

    private static Pose truth(int n) {
        return Pose.of(
                new double[] {0.02 * n, 0.05 * n + 1, 0.3}, new double[] {Math.sin(0.4 * n), 0.1 * n, 0.03 * n * n});
    }

    private static Pose found(int n) {
        return Pose.of(
                new double[] {0.025 * n, 0.04 * n, 0}, new double[] {0.035 * n * n, 1.1 * Math.sin(0.45 * n), 0.1 * n});
    }

    /**
     * From evo 1.38.1: APE of the angle after aligning the origins, and of the translation after Umeyama's alignment.
     */
    @ParameterizedTest
    @CsvSource({"true, 0.1994733546", "false, 0.0991548820"})
    void equalThoseOfEvo(boolean metric, double place) {
        NavigableMap<Integer, Pose> truth = new TreeMap<>();
        IntStream.range(0, FRAMES).forEach(n -> truth.put(n, truth(n)));
        assertThat(
                        PathErrors.of(
                                        truth,
                                        IntStream.range(0, FRAMES)
                                                .mapToObj(PathErrorsTest::found)
                                                .toList(),
                                        metric)
                                .stream()
                                .mapToDouble(Score::value)
                                .toArray())
                .containsExactly(new double[] {5.1062702509, place}, within(1e-8));
    }

    @Test
    void aFrameBetweenTwoTimesLiesBetweenTheirPosesAndOneInAGapHasNone(@TempDir Path folder) {
        Location file = LocalLocation.of(folder).child("groundtruth.txt");
        file.write("# time\n1.00 0 0 0 0 0 0 1\n1.04 4 0 0 0 0 0.70710678 0.70710678\n2 9 0 0 0 0 0 1\n");
        NavigableMap<Integer, Pose> path = new TruePath(List.of(file), List.of(1.01, 1.5, 2.0)).read(3);
        assertThat(path).containsOnlyKeys(0, 2);
        assertThat(path.get(0).translation()[0]).isCloseTo(1, within(1e-9));
        assertThat(path.get(0).degreesFrom(Pose.IDENTITY)).isCloseTo(22.5, within(1e-6));
        file.write("1 0 0 0\n");
        assertThatThrownBy(() -> new TruePath(List.of(file), List.of()).read(1))
                .hasMessageContaining("groundtruth.txt")
                .hasMessageContaining("line 1 must have 12 numbers");
    }
}
