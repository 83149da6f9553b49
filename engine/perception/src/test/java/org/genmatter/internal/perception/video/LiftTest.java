package org.genmatter.internal.perception.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiftTest {
    @Test
    void aPixelIsLiftedThroughThePinholeAndHolesAreLeftOut() {
        Size size = new Size(3, 1);
        Lift lift = new Lift(
                size,
                new Calibration(new Camera(2, 2, 1, 1)),
                PerceptionConfig.from(Fixtures.settings("paper", "davis")));
        Points points = lift.deep(
                        0,
                        new FloatImage(size, new float[][] {{2, 0, Float.NaN}, {0, 0, 0}}),
                        new FloatImage(size, new float[][] {{4, Float.NaN, 4}}),
                        new FloatImage(size, new float[][] {{9, 9, 6}}),
                        List.of())
                .points();
        assertThat(points.sites()).containsExactly(0);
        assertThat(points.position(0)).containsExactly(-2, -2, 4);
        // It ends at pixel 2 and depth 6, which is (3, −3, 6).
        assertThat(points.velocity(0)).containsExactly(5, -1, 2);
    }

    @Test
    void aCoveredPointKeepsItsDepth() {
        Size size = new Size(2, 1);
        PerceptionConfig plan =
                PerceptionConfig.from(Fixtures.settings("paper", "davis").with(PerceptionKeys.MAX_DEPTH_CHANGE, 0.25));
        Points points = new Lift(size, new Calibration(new Camera(2, 2, 0, 0)), plan)
                .deep(
                        0,
                        FloatImage.zeros(size, 2),
                        new FloatImage(size, new float[][] {{8, 8}}),
                        new FloatImage(size, new float[][] {{7, 5}}),
                        List.of())
                .points();
        List<Integer> pixels = Arrays.stream(points.sites()).boxed().toList();
        // The first pixel comes an eighth nearer, which is motion, and the second three eighths, which is not.
        assertThat(points.velocity(pixels.indexOf(0))).containsExactly(0, 0, -1);
        assertThat(points.velocity(pixels.indexOf(1))).containsExactly(0, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "7,30", "854,480"})
    void everyPixelBecomesOnePoint(int width, int height) {
        assertThat(Arrays.stream(SiteOrder.of(new Size(width, height))).sorted().toArray())
                .isEqualTo(IntStream.range(0, width * height).toArray());
    }

    @Test
    void theLastFrameGetsItsBackwardFlowNegated(@TempDir Path folder) {
        for (int frame = 0; frame < 2; frame++) {
            byte[] rgb = new byte[3 * 96 * 64];
            for (int i = 0; i < rgb.length; i++) {
                double x = i / 3 % 96 - 3 * frame;
                double y = i / 3 / 96;
                rgb[i] = (byte) (128 + 50 * Math.sin(x / 4 + Math.sin(y / 5)) + 50 * Math.cos(y / 3 + x / 11));
            }
            LocalLocation.of(folder.resolve(frame + ".png"))
                    .write(ImageFile.encode(new Picture(new Size(96, 64), rgb).image(), "png"));
        }
        DoubleStream.Builder medians = DoubleStream.builder();
        new Footage(Frames.at(LocalLocation.of(folder)), Sidecars.NONE, FirstFrame.NOTHING)
                .open(Fixtures.settings("paper", "davis"), LayerProvider.direct(new Hardware(1, OptionalInt.empty())))
                .drain(view -> medians.add(Depths.median(view.flow())));
        assertThat(medians.build().toArray()).containsExactly(new double[] {3, 3}, within(0.2));
    }

    @Test
    void unorderedDotsFindTheirMotion() {
        Random random = new Random(1);
        float[] from = new float[4000];
        float[] to = new float[from.length];
        for (int i = 0; i < from.length; i++) {
            from[i] = 450 * random.nextFloat();
            // The next frame lists the dots backwards, and three in ten have jumped.
            to[from.length - 2 - i + 2 * (i % 2)] =
                    i / 2 % 10 < 3 ? 450 * random.nextFloat() : from[i] + (i % 2 == 0 ? 6 : -4);
        }
        float[] dx = UnorderedDots.motion(from, to).planes()[2];
        assertThat(IntStream.range(0, dx.length)
                        .filter(dot -> dot % 10 >= 3 && Math.abs(dx[dot] - 6) < 1)
                        .count())
                .isGreaterThan(1330);
        assertThat(IntStream.range(0, dx.length)
                        .filter(dot -> dot % 10 < 3 && Float.isNaN(dx[dot]))
                        .count())
                .isGreaterThan(500);
    }
}
