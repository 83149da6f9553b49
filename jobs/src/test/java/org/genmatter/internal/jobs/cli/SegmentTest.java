package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentTest {
    @TempDir
    Path folder;

    @Test
    void aVideoFileGivesMasksParticlesAndThreePanels() throws IOException {
        Path data = Cli.sprites(folder.resolve("data"));
        Location clip = LocalLocation.of(folder.resolve("my clip.mp4"));
        VideoWriter.write(
                clip,
                10,
                Frames.at(LocalLocation.of(data.resolve("JPEGImages/480p/tumble")))
                        .open()
                        .map(Picture::image));
        Path out = folder.resolve("out");
        Cli.ok("segment", clip, "--out", out);
        assertThat(Cli.masks(out)).hasSize(20);
        assertThat(Files.readAllLines(out.resolve("particles.csv")).get(0)).startsWith("frame,particle,cluster,object");
        Frames overlay = Frames.at(LocalLocation.of(out.resolve("overlay.mp4")));
        assertThat(overlay.count()).isEqualTo(20);
        assertThat(overlay.picture(0).size()).isEqualTo(new Size(3 * 256, 144));

        Map<String, String> before = Cli.masks(out);
        Location empty = LocalLocation.of(folder.resolve("empty.png"));
        empty.write(MaskFile.encode(new LabelMap(new Size(256, 144), new int[256 * 144])));
        assertThat(Cli.run("segment", clip, "--out", out, "--mask", empty)
                        .ended(2)
                        .err())
                .contains("empty.png", "no object");
        assertThat(Cli.masks(out)).isEqualTo(before);
    }

    @Test
    void realDepthGivesParticlesAtTheirDepthsAndLeavesHolesOut() throws IOException {
        for (String name : List.of("color0", "color1", "depth0", "depth1")) {
            LocalLocation.of(folder.resolve(name.substring(0, 5)).resolve(name + ".png"))
                    .write(Files.readAllBytes(TestData.real("formats/rgbd/" + name + ".png")));
        }
        Cli.ok(
                "segment",
                folder.resolve("color"),
                "--depth",
                folder.resolve("depth"),
                "--out",
                folder.resolve("out"),
                "--preset",
                "paper");
        DoubleStream.Builder depths = DoubleStream.builder();
        Csv.read(LocalLocation.of(folder.resolve("out/particles.csv")), List.of(), row -> {
            for (int n = 0; row.get("frame").equals("1") && n < Integer.parseInt(row.get("points")); n++) {
                depths.add(Double.parseDouble(row.get("z")));
            }
        });
        double[] all = depths.build().toArray();
        assertThat(all.length).isBetween(250_000, 280_000);
        assertThat(Vectors.median(all)).isCloseTo(5, within(0.5));
        assertThat(Vectors.quantile(all, 0.9) - Vectors.quantile(all, 0.1)).isGreaterThan(2);
    }

    @Test
    void everyCommandHasHelpWithAnExample() {
        String completion = Cli.ok("completion").out();
        for (String name :
                "demo segment group run sweep score evaluate compare nightly prune report view generate fetch doctor completion"
                        .split(" ")) {
            assertThat(Cli.ok(name, "--help").out()).containsPattern("(?s)Examples:.*genmatter " + name);
            assertThat(completion).contains("_picocli_genmatter_" + name);
        }
    }

    @Test
    void theDoctorTestsBothKernels() {
        assertThat(Cli.ok("doctor", "--out", folder).out())
                .contains("simd on cpu agrees", "torch on cpu agrees")
                .doesNotContain("FAIL");
    }

    /** The first frames of a sprite, under the names that a camera gives. */
    private Path shots(String video, Path into, int first, int count) throws IOException {
        Path frames = Cli.sprites(folder.resolve("data")).resolve("JPEGImages/480p/" + video);
        Files.createDirectories(into);
        for (int frame = 0; frame < count; frame++) {
            Files.copy(frames.resolve("0000" + frame + ".jpg"), into.resolve("IMG_" + (first + frame) + ".jpg"));
        }
        return into;
    }

    @Test
    void masksCanKeepTheFramesNames() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok("segment", shots("tumble", folder.resolve("shots"), 999, 3), "--out", out, "--keep-names");
        assertThat(out.resolve("masks").toFile().list())
                .containsExactlyInAnyOrder("IMG_999.png", "IMG_1000.png", "IMG_1001.png");
    }

    @Test
    void aStillVideoWithNoMaskSaysThatNothingWasFound() throws IOException {
        Path shots = shots("tumble", folder.resolve("shots"), 1, 1);
        Files.copy(shots.resolve("IMG_1.jpg"), shots.resolve("IMG_2.jpg"));
        assertThat(Cli.ok("segment", shots, "--out", folder.resolve("out")).err())
                .contains("No object was found");
    }

    @Test
    void aDryRunSaysWhatItUnderstoodAndNamesWhatItLeftOut() throws IOException {
        Path data = folder.resolve("mine");
        shots("tumble", data.resolve("walk"), 1, 3);
        Files.writeString(data.resolve("lecture.wmv"), "not a format that is read");
        assertThat(Cli.ok(Cli.davis(data, folder.resolve("out")), "--dry-run").err())
                .contains("walk", "3 frames", "lecture.wmv");
    }
}
