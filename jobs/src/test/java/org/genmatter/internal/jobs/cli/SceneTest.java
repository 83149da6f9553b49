package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.evaluation.benchmark.NumberRows;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.stimuli.Texture;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scene from pictures, on clips that are drawn here. */
class SceneTest {
    private static final Size SIZE = new Size(128, 96);
    private static final int FRAMES = 12;

    @TempDir
    Path folder;

    private interface Painter {
        int rgb(int frame, int x, int y);
    }

    private static int grain(int x, int y, int tint) {
        return tint + 0x010101 * (int) (150 * Texture.noise(x, y, tint % 97, 0.3));
    }

    private static boolean inBlock(int frame, int x, int y) {
        return x >= 20 + 2 * frame && x < 50 + 2 * frame && y >= 50 && y < 80;
    }

    private Path draw(Painter painter) {
        for (int frame = 0; frame < FRAMES; frame++) {
            BufferedImage image = new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_INT_RGB);
            for (int i = 0; i < SIZE.area(); i++) {
                image.setRGB(
                        i % SIZE.width(), i / SIZE.width(), painter.rgb(frame, i % SIZE.width(), i / SIZE.width()));
            }
            LocalLocation.of(folder.resolve("frames"))
                    .child(MaskFile.name(frame))
                    .write(ImageFile.encode(image, "png"));
        }
        return folder.resolve("frames");
    }

    private List<double[]> poses(int object) {
        return NumberRows.read(LocalLocation.of(folder.resolve("out").resolve(PoseLog.path(object))), 8);
    }

    /** The wall is 4 m away and the block 2 m, and the focal length is 100 pixels. */
    @Test
    void posesAndParticlesAreInMetres() {
        Path frames = draw((frame, x, y) ->
                inBlock(frame, x, y) ? grain(x - 2 * frame, y, 0x600000) : grain(x + frame, y, 0x000060));
        NumpyArray.write(
                LocalLocation.of(folder.resolve("depth.npz")),
                "depth",
                new int[] {FRAMES, SIZE.height(), SIZE.width()},
                IntStream.range(0, FRAMES)
                        .mapToObj(frame -> {
                            float[] depth = new float[SIZE.area()];
                            IntStream.range(0, depth.length)
                                    .forEach(
                                            i -> depth[i] = inBlock(frame, i % SIZE.width(), i / SIZE.width()) ? 2 : 4);
                            return depth;
                        })
                        .toList());
        Cli.ok(
                "segment",
                frames,
                "--depth",
                folder.resolve("depth.npz"),
                "--out",
                folder.resolve("out"),
                "--set",
                "perception.focal-length=100",
                "--set",
                "model.particles=200");
        assertThat(poses(0).get(FRAMES - 1)).containsExactly(new double[] {11, 0.44, 0, 0, 0, 0, 0, 1}, within(0.02));
        assertThat(poses(1)).hasSize(FRAMES);
        assertThat(Vectors.subtract(poses(1).get(FRAMES - 1), poses(1).get(0)))
                .containsExactly(new double[] {11, 0.88, 0, 0, 0, 0, 0, 0}, within(0.05));
        assertThat(folder.resolve("out/segment.json")).content().contains("\"pose_scale\" : \"metres\"");
        List<Double> gaps = new ArrayList<>();
        Csv.read(
                LocalLocation.of(folder.resolve("out/particles.csv")),
                List.of(),
                row -> gaps.add(Math.abs(Double.parseDouble(row.get("world_z"))
                        - (row.get("object").equals("0") ? 4 : 2))));
        assertThat(Vectors.median(gaps.stream().mapToDouble(gap -> gap).toArray()))
                .isLessThan(0.05);
    }

    /** The focal length is in the pixels of the points' grid, and the tracks are followed at another size. */
    @Test
    void tracksLieOnThePointsRaysOnAnyGrid() {
        Path frames =
                draw((frame, x, y) -> inBlock(frame, x, y) ? grain(x - 2 * frame, y, 0x600000) : grain(x, y, 0x000060));
        String log = Cli.ok(
                        "segment",
                        frames,
                        "--out",
                        folder.resolve("out"),
                        "--set",
                        "perception.grid=64",
                        "--set",
                        "perception.focal-length=50",
                        "--set",
                        "model.particles=200",
                        "--set",
                        "model.rigid.slow-share=0.1")
                .err();
        double[] centre = poses(1).get(0);
        assertThat(centre[1] / centre[3])
                .as("the block's middle is 14.5 cells left of the picture's")
                .isCloseTo(-14.5 / 50, within(0.05));
        assertThat(log).contains("model.rigid.slow-share has no effect. Its successor is model.objects.moving-weights");
    }

    @Test
    void letteringOverAPanIsNoObject() {
        Path frames =
                draw((frame, x, y) -> y >= 8 && y < 24 && x >= 10 && x < 110 && x % 12 < 8 && (x % 12 < 3 || y % 8 < 2)
                        ? 0xffffff
                        : inBlock(frame, x, y) ? grain(x - 2 * frame, y, 0x600000) : grain(x + 3 * frame, y, 0x000060));
        Cli.ok("segment", frames, "--out", folder.resolve("out"));
        List<Double> tops = new ArrayList<>();
        Csv.read(LocalLocation.of(folder.resolve("out/objects.csv")), List.of(), row -> {
            if (!row.get("object").equals("0")) {
                tops.add(Double.parseDouble(row.get("y_min")));
            }
        });
        assertThat(tops).hasSize(FRAMES).allMatch(top -> top > 40);
    }

    @Test
    void aPointStaysUnderSomethingThatHasNoLabel() throws IOException {
        Path frames = draw((frame, x, y) -> y < 40 && x >= 30 + 4 * frame && x < 46 + 4 * frame
                ? grain(x - 4 * frame, y, 0x006000)
                : inBlock(frame, x, y) ? grain(x - 2 * frame, y, 0x600000) : grain(x, y, 0x000060));
        Path mask = Files.write(
                folder.resolve("mask.png"),
                MaskFile.encode(new LabelMap(
                        SIZE,
                        IntStream.range(0, SIZE.area())
                                .map(i -> inBlock(0, i % SIZE.width(), i / SIZE.width()) ? 1 : 0)
                                .toArray())));
        Cli.ok(
                "segment",
                frames,
                "--mask",
                mask,
                "--points",
                Files.writeString(folder.resolve("points.csv"), "frame,x,y\n0,60,20\n"),
                "--out",
                folder.resolve("out"),
                "--set",
                "model.particles=200");
        StringBuilder seen = new StringBuilder();
        Csv.read(LocalLocation.of(folder.resolve("out/tracks.csv")), List.of(), row -> {
            assertThat(Math.hypot(Double.parseDouble(row.get("x")) - 60, Double.parseDouble(row.get("y")) - 20))
                    .isLessThan(1);
            seen.append(row.get("visible"));
        });
        assertThat(seen).hasToString("111100001111");
    }

    @Test
    @Tag("long")
    void aSolidKeepsItsLabelBehindAnother() {
        Cli.ok(
                "run",
                "--benchmark",
                "rigid-long",
                "--videos",
                "hide-0,still-0",
                "--preset",
                "extended",
                "--set",
                "perception.depth=files",
                "--set",
                "model.particles=400",
                "--out",
                folder);
        assertThat(Cli.mean(folder, "extended", "j")).isGreaterThan(0.75);
        assertThat(Cli.mean(folder, "extended", "false_area")).isLessThan(0.01);
        assertThat(Cli.rows(folder, Table.POSES).stream().filter(row -> row.integer("object") == 0))
                .hasSize(80);
    }

    /** A camera slides by 4 cm a frame along a wall that is 4 m away, in the layout of 7-Scenes. */
    @Test
    void thePathsBenchmarkAndItsBaselines() throws IOException {
        Path frames = draw((frame, x, y) -> grain(x + frame, y, 0x000060));
        Path sequence = Files.createDirectories(folder.resolve("data/wall"));
        BufferedImage depth = new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_USHORT_GRAY);
        IntStream.range(0, SIZE.area())
                .forEach(i -> depth.getRaster().setSample(i % SIZE.width(), i / SIZE.width(), 0, 4000));
        Files.writeString(sequence.resolve("camera-intrinsics.txt"), "100 0 64\n0 100 48\n0 0 1\n");
        for (int frame = 0; frame < FRAMES; frame++) {
            String stem = String.format(Locale.ROOT, "frame-%06d.", frame);
            Files.move(frames.resolve(MaskFile.name(frame)), sequence.resolve(stem + "color.png"));
            Files.write(sequence.resolve(stem + "depth.png"), ImageFile.encode(depth, "png"));
            Files.writeString(
                    sequence.resolve(stem + "pose.txt"), "1 0 0 " + 0.04 * frame + "\n0 1 0 5\n0 0 1 0\n0 0 0 1\n");
        }
        Path run = folder.resolve("run");
        Cli.ok(
                "run",
                "--benchmark",
                "paths",
                "--data",
                folder.resolve("data"),
                "--preset",
                "extended",
                "--set",
                "model.particles=100",
                "--out",
                run);
        for (String method : List.of("extended", "chained-pnp")) {
            assertThat(Cli.mean(run, method, "place_error")).isLessThan(0.05);
            assertThat(Cli.mean(run, method, "turn_error")).isLessThan(0.3);
        }
        assertThat(Cli.mean(run, "extended", "false_area")).isZero();
    }

    /**
     * Both probes of the first stimulus are on one body, and those of the second on a moving body and on the still
     * ground.
     */
    @Test
    void theSceneAnswersTheQuestionOfTheDots() {
        Cli.ok(
                "run",
                "--benchmark",
                "rdk",
                "--videos",
                "s1_c1,s3_c2",
                "--seeds",
                "0-2",
                "--preset",
                "extended",
                "--out",
                folder);
        Map<String, Double> same = Cli.rows(folder, Table.PER_VIDEO).stream()
                .filter(row -> row.text("config").equals("extended")
                        && row.text("metric").equals(Metrics.ANSWER))
                .collect(Collectors.groupingBy(
                        row -> row.text("video"), Collectors.averagingDouble(row -> row.number("value"))));
        assertThat(same.get("s1_c1")).isGreaterThan(50);
        assertThat(same.get("s3_c2")).isLessThan(50);
    }
}
