package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** YouTube-VOS's layout: frames that are numbered in fives, and an object that enters on the fourth. */
@ExtendWith(SharedSpark.class)
class LateObjectsTest {
    private static final Size SIZE = new Size(96, 64);
    private static final int FRAMES = 9;

    @TempDir
    Path folder;

    private static int label(int frame, int site) {
        int x = site % SIZE.width() - frame;
        int y = site / SIZE.width();
        return x >= 10 && x < 34 && y >= 6 && y < 26 ? 1 : frame >= 3 && x >= 50 && x < 74 && y >= 36 && y < 56 ? 3 : 0;
    }

    @Test
    void eachObjectIsGivenWhereItAppearsAndMasksAreNamedAfterTheirFrames() throws IOException {
        Location data = LocalLocation.of(folder.resolve("data/train"));
        int[][] paints = {{30, 30, 30}, {220, 40, 40}, {}, {40, 220, 40}};
        for (int frame = 0; frame < FRAMES; frame++) {
            int[] labels = new int[SIZE.area()];
            byte[] rgb = new byte[3 * labels.length];
            for (int i = 0; i < rgb.length; i++) {
                labels[i / 3] = label(frame, i / 3);
                rgb[i] = (byte) paints[labels[i / 3]][i % 3];
            }
            String name = MaskFile.name(5 * frame);
            data.child("JPEGImages")
                    .child("a")
                    .child(name)
                    .write(ImageFile.encode(new Picture(SIZE, rgb).image(), "png"));
            data.child("Annotations").child("a").child(name).write(MaskFile.encode(new LabelMap(SIZE, labels)));
        }
        Path out = folder.resolve("out");
        Cli.ok(Cli.davis(folder.resolve("data"), out));
        assertThat(Cli.mean(out, "paper", "j"))
                .as("0.5 at most, if the late object is missed")
                .isGreaterThan(0.85);
        assertThat(Cli.mean(out, "first-mask", "j")).isGreaterThan(0.6);
        assertThat(Cli.masks(out).keySet())
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, FRAMES)
                        .mapToObj(frame -> "paper/seed-0/a/" + MaskFile.name(5 * frame))
                        .toList());
        assertThat(Cli.scores(out)).noneMatch(row -> row.contains(",jm") || row.contains(",track_"));
        Location masks = LocalLocation.of(out.resolve("masks/paper/seed-0/a"));
        assertThat(MaskSet.read(masks.child("00010.png")).labels()).doesNotContain(3);
        assertThat(MaskSet.read(masks.child("00015.png")).labels()).contains(3);
    }
}
