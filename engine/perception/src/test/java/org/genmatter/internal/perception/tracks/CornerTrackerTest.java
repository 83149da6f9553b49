package org.genmatter.internal.perception.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Box;
import org.junit.jupiter.api.Test;

class CornerTrackerTest {
    private static final Size SIZE = new Size(160, 120);
    private static final double[][] WAVES = IntStream.range(0, 40)
            .mapToObj(n -> {
                Draws draws = RandomKey.of(n).draws();
                double length = Math.exp(draws.uniform(Math.log(0.08), Math.log(0.8)));
                double angle = draws.uniform(0, Math.PI);
                return new double[] {length * Math.cos(angle), length * Math.sin(angle), draws.uniform(0, 7)};
            })
            .toArray(double[][]::new);

    /** A pattern that turns and grows about the picture's middle, and slides across. */
    private record Course(double turn, double growth, double slide) {
        double[] onPattern(double x, double y) {
            return Vectors.scale(
                    1 / growth, Matrices.apply(Matrices.rotation(-turn), new double[] {x - 80 - slide, y - 60}));
        }

        Picture picture() {
            byte[] rgb = new byte[3 * SIZE.area()];
            for (int i = 0; i < SIZE.area(); i++) {
                double[] at = onPattern(i % SIZE.width(), i / SIZE.width());
                double sum = Arrays.stream(WAVES)
                        .mapToDouble(wave -> Math.sin(wave[0] * at[0] + wave[1] * at[1] + wave[2]))
                        .sum();
                Arrays.fill(rgb, 3 * i, 3 * i + 3, (byte) Math.round(128 + 120 * Math.tanh(sum / 10)));
            }
            return new Picture(SIZE, rgb);
        }
    }

    /** How far each of the first picture's corners has drifted over the pattern, if it is left at the end. */
    private static double[] drifts(int frames, IntFunction<Course> course) {
        Box whole = new Box(0, 0, SIZE.width(), SIZE.height());
        Picture last = course.apply(0).picture();
        Corners first = CornerTracker.next(Corners.none(SIZE), last, last, whole);
        Corners now = first;
        for (int frame = 1; frame <= frames; frame++) {
            Picture picture = course.apply(frame).picture();
            now = CornerTracker.next(now, last, picture, whole);
            last = picture;
        }
        Corners end = now;
        return IntStream.range(0, end.tracks().length)
                .filter(n -> end.tracks()[n] < first.born())
                .mapToDouble(n -> Math.sqrt(Vectors.squaredDistance(
                        course.apply(frames).onPattern(end.places()[2 * n], end.places()[2 * n + 1]),
                        course.apply(0)
                                .onPattern(
                                        first.places()[2 * end.tracks()[n]], first.places()[2 * end.tracks()[n] + 1]))))
                .toArray();
    }

    @Test
    void cornersStayOnAPatternThatTurnsAndGrows() {
        double[] drifts = drifts(20, frame -> new Course(0.04 * frame, Math.pow(1.01, frame), 0));
        assertThat(drifts).hasSizeGreaterThan(100);
        assertThat(Vectors.quantile(drifts, 0.9)).isLessThan(0.2);
    }

    @Test
    void theyKeepUpWithAPanThatSpeedsUpAndTurnsBack() {
        double[] slides = {0, 4, 14, 30, 52, 42, 32};
        double[] drifts = drifts(6, frame -> new Course(0, 1, slides[frame]));
        assertThat(drifts).hasSizeGreaterThan(100);
        assertThat(Vectors.quantile(drifts, 0.9)).isLessThan(0.2);
    }
}
