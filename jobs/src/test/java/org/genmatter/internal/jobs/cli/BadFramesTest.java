package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One bad file of depth or flow among good ones. */
class BadFramesTest {
    @TempDir
    Path folder;

    /**
     * Writes the clip with its true flow and depth. One frame of one kind has some value, but for its first pixel or
     * outside a patch.
     */
    private Path clip(String kind, int bad, float value) {
        Path clip = Clips.write(folder.resolve("data"), "walk", 3).resolve("walk");
        for (int frame = 0; frame < Clips.FRAMES; frame++) {
            int[] square = MaskSet.read(LocalLocation.of(clip.resolve("masks/" + MaskFile.name(frame))))
                    .labels();
            Map<String, float[]> fields =
                    Map.of("flow", new float[2 * square.length], "depth", new float[square.length]);
            for (int i = 0; i < square.length; i++) {
                fields.get("flow")[2 * i] = 3 * square[i];
                fields.get("depth")[i] = 3 - square[i];
            }
            if (frame == bad) {
                Arrays.fill(
                        fields.get(kind),
                        2 * (value > 0 ? 96 * 10 : 1),
                        value > 0 ? 2 * 96 * 16 : fields.get(kind).length,
                        value);
            }
            for (String name : fields.keySet()) {
                NumpyArray.write(
                        LocalLocation.of(clip.resolve(name + "/0000" + frame + ".npz")),
                        name,
                        new int[] {64, 96, name.equals("flow") ? 2 : 1},
                        List.of(fields.get(name)));
            }
        }
        return clip;
    }

    @ParameterizedTest
    @CsvSource({
        "extended,depth,0,0",
        "extended,depth,2,0",
        "extended,flow,3,NaN",
        "extended,flow,3,1e8",
        "paper,depth,3,0",
        "authors,flow,0,NaN"
    })
    void theObjectIsFollowedPastIt(String preset, String kind, int bad, float value) {
        Path clip = clip(kind, bad, value);
        Path out = folder.resolve("out");
        String log = Cli.ok(
                        "segment",
                        clip.resolve("frames"),
                        "--mask",
                        clip.resolve("masks/00000.png"),
                        "--flow",
                        clip.resolve("flow"),
                        "--depth",
                        clip.resolve("depth"),
                        "--preset",
                        preset,
                        "--set",
                        "model.particles=60",
                        "--out",
                        out)
                .err();
        assertThat(log.contains(kind + "/0000" + bad + ".npz has")).isEqualTo(!(value > 0));
        int[] found =
                MaskSet.read(LocalLocation.of(out.resolve("masks/00004.png"))).labels();
        int[] truth =
                MaskSet.read(LocalLocation.of(clip.resolve("masks/00004.png"))).labels();
        assertThat(IntStream.range(0, found.length)
                        .filter(i -> found[i] != truth[i])
                        .count())
                .isLessThan(24 * 24 / 5);
    }

    @Test
    void aRunsSummaryNamesIt() {
        assertThat(Cli.ok(Cli.davis(clip("depth", 3, 0).getParent(), folder.resolve("out")))
                        .out())
                .contains("depth/00003.npz has 2 known pixels");
    }
}
