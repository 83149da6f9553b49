package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clips as an editor leaves them: compressed, between bars, and slowed down. No mask is given. */
class EditedFootageTest {
    @TempDir
    Path folder;

    /** The wall slides left by two pixels a step, and a square falls by three. */
    private static BufferedImage picture(int step, int left, int top) {
        BufferedImage image = new BufferedImage(112 + 2 * left, 96 + 2 * top, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 112 * 96; i++) {
            int x = i % 112;
            int y = i / 112;
            boolean square = inSquare(x, y, step);
            int u = square ? x : x + 2 * step;
            int v = square ? y - 3 * step : y;
            int grain = (int)
                    (70 + 25 * Math.sin(0.5 * u + Math.sin(0.21 * v)) + 25 * Math.sin(0.43 * v + Math.sin(0.17 * u)));
            image.setRGB(left + x, top + y, (square ? 0x800000 : 0x002060) + 0x010101 * grain);
        }
        return image;
    }

    private static boolean inSquare(int x, int y, int step) {
        return x >= 40 && x < 68 && y >= 16 + 3 * step && y < 44 + 3 * step;
    }

    @ParameterizedTest
    @CsvSource({"70,0,1", "0,50,1", "0,0,3", "40,30,2"})
    void theSquareAloneIsFound(int left, int top, int repeats) {
        Location clip = LocalLocation.of(folder.resolve("clip.mp4"));
        VideoWriter.write(
                clip,
                30,
                Source.of(IntStream.range(0, 6 * repeats)
                        .mapToObj(frame -> picture(frame / repeats, left, top))
                        .toList()));
        Cli done = Cli.ok("segment", clip, "--out", folder.resolve("out"), "--set", "model.particles=150");
        assertThat((done.out() + done.err()).contains("Bars:")).isEqualTo(left + top > 0);
        assertThat((done.out() + done.err()).contains("Repeats: " + 6 * (repeats - 1) + " of"))
                .isEqualTo(repeats > 1);
        int width = 112 + 2 * left;
        for (int frame = 0; frame < 6 * repeats; frame++) {
            LabelMap mask = MaskSet.read(LocalLocation.of(folder.resolve("out/masks/" + MaskFile.name(frame))));
            int step = frame / repeats;
            assertThat(mask.size()).isEqualTo(new Size(width, 96 + 2 * top));
            assertThat(IntStream.range(0, mask.size().area())
                            .filter(i -> mask.labels()[i] > 0 != inSquare(i % width - left, i / width - top, step))
                            .count())
                    .as("wrong pixels on frame %d", frame)
                    .isLessThan(28 * 28 / 4);
        }
    }

    @Test
    void onePauseIsNoRepeat() {
        Location clip = LocalLocation.of(folder.resolve("clip.mp4"));
        VideoWriter.write(
                clip,
                30,
                Source.of(IntStream.of(0, 1, 2, 2, 2, 2, 3, 4)
                        .mapToObj(step -> picture(step, 0, 0))
                        .toList()));
        Cli done = Cli.ok("segment", clip, "--out", folder.resolve("out"), "--set", "model.particles=50");
        assertThat(done.out() + done.err()).doesNotContain("Repeats:");
    }
}
