package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A square comes nearer before a wall at three metres, as several sensors record it. */
class RecordingsTest {
    private static final String CAMERA = "130 124 44 35";

    @TempDir
    Path folder;

    private static double metres(int frame) {
        return 2 - 0.05 * frame;
    }

    private Location write(String name, byte[] bytes) {
        Location file = LocalLocation.of(folder.resolve(name));
        file.write(bytes);
        return file;
    }

    private void write(String name, CharSequence text) {
        LocalLocation.of(folder.resolve(name)).write(text.toString());
    }

    /** The last columns have no reading. */
    private static byte[] depth(int frame, int unitsPerMetre) {
        BufferedImage image = new BufferedImage(96, 64, BufferedImage.TYPE_USHORT_GRAY);
        for (int i = 0; i < 96 * 64; i++) {
            int x = i % 96 - 20 - 3 * frame;
            boolean square = x >= 0 && x < 24 && i / 96 >= 20 && i / 96 < 44;
            image.getRaster()
                    .setSample(
                            i % 96,
                            i / 96,
                            0,
                            i % 96 > 85 ? 65_535 : Math.round(unitsPerMetre * (square ? metres(frame) : 3)));
        }
        return ImageFile.encode(image, "png");
    }

    private String segment(String input, Object... more) {
        Cli done = Cli.ok(
                "segment",
                folder.resolve(input),
                "--mask",
                write("first.png", Clips.mask(20)),
                "--out",
                folder.resolve("out"),
                "--set",
                "model.particles=80",
                List.of(more));
        return done.out() + done.err();
    }

    private List<Map<String, String>> particles() {
        List<Map<String, String>> rows = new ArrayList<>();
        Csv.read(
                LocalLocation.of(folder.resolve("out/particles.csv")),
                List.of(),
                row -> rows.add(Stream.of("frame", "object", "points", "x", "z", "image_x")
                        .collect(Collectors.toMap(name -> name, row::get))));
        return rows.stream().filter(row -> number(row, "points") > 10).toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private void assertTrueDepths() throws IOException {
        double unit = new ObjectMapper()
                .readTree(folder.resolve("out/segment.json").toFile())
                .get("metres_per_unit")
                .asDouble();
        List<Map<String, String>> rows = particles();
        for (int frame = 0; frame < Clips.FRAMES; frame++) {
            int at = frame;
            assertThat(unit
                            * Vectors.median(rows.stream()
                                    .filter(row -> number(row, "frame") == at && number(row, "object") == 1)
                                    .mapToDouble(row -> number(row, "z"))
                                    .toArray()))
                    .isCloseTo(metres(frame), within(0.015));
        }
        assertThat(unit
                        * rows.stream()
                                .mapToDouble(row -> number(row, "z"))
                                .max()
                                .orElseThrow())
                .isCloseTo(3, within(0.1));
    }

    @Test
    void tumsDepthIsPairedByTime() throws IOException {
        StringBuilder colour = new StringBuilder("# timestamp filename\n");
        StringBuilder depths = new StringBuilder();
        for (int frame = -2; frame < Clips.FRAMES; frame++) {
            String time = "13050311" + (10 + frame) / 10 + "." + (10 + frame) % 10;
            write("tum/depth/" + time + "2.png", depth(frame, 5000));
            depths.append(time + "2 depth/" + time + "2.png\n");
            if (frame >= 0) {
                write("tum/rgb/" + time + ".png", Clips.picture(20 + 3 * frame));
                colour.append(time + " rgb/" + time + ".png\n");
            }
        }
        write("tum/rgb.txt", colour);
        write("tum/depth.txt", depths);
        assertThat(segment("tum")).contains("5000 units to a metre", "rgb.txt, at 10.0 frames a second");
        assertTrueDepths();
        assertThat(segment("tum/rgb", "--depth", folder.resolve("tum/depth"), "--set", "perception.depth-scale=5000"))
                .doesNotContain("Timestamps");
        assertTrueDepths();
    }

    @ParameterizedTest
    @CsvSource({"frame-00000#.color.png,frame-00000#.depth.png", "r-#.png,d-#.png", "color/#.png,depths/#.png"})
    void depthAmongTheFramesOrBesideThem(String picture, String depth) throws IOException {
        for (int frame = 0; frame < Clips.FRAMES; frame++) {
            write("seq/" + picture.replace("#", "" + frame), Clips.picture(20 + 3 * frame));
            write("seq/" + depth.replace("#", "" + frame), depth(frame, 1000));
        }
        write("seq/cam_K.txt", CAMERA + " -0.2 0 0 0");
        write("seq/old_calibration.xml", "");
        assertThat(segment("seq"))
                .contains(
                        "cam_K.txt",
                        "with lens distortion",
                        "old_calibration.xml is in the video's folder, and left out");
        assertThat(Cli.masks(folder.resolve("out"))).hasSize(Clips.FRAMES);
        assertTrueDepths();
        // The barrel distortion draws the left edge in by over a pixel.
        assertThat(particles())
                .filteredOn(row -> number(row, "image_x") < 8)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(44 + 130 * number(row, "x") / number(row, "z"))
                        .isLessThan(number(row, "image_x") - 0.4));
    }

    @Test
    void kittisCameraAndTimes() {
        IntStream.range(0, 3)
                .forEach(frame -> write("07/image_0/00000" + frame + ".png", Clips.picture(20 + 3 * frame)));
        write("07/calib.txt", "P0: 130 0 44 0 0 124 35 0 0 0 1 0");
        write("07/times.txt", "0.000000e+00\n1.250000e-01\n2.500000e-01\n");
        assertThat(segment("07")).contains("fx 130.0, fy 124.0, cx 44.0, cy 35.0", "at 8.0 frames a second");
        assertThat(Frames.at(LocalLocation.of(folder.resolve("out/overlay.mp4")))
                        .rate())
                .isEqualTo(8);
    }

    @Test
    void clicksAndCamerasInOtherUnitsAreRefused() {
        Path frames = Clips.write(folder, "walk", 3).resolve("walk/frames");
        write("unit.txt", "1.35 1.94 0.46 0.55");
        assertThat(Cli.run("segment", frames, "--camera", folder.resolve("unit.txt"), "--out", folder.resolve("out"))
                        .ended(2)
                        .err())
                .contains("unit.txt", "corner");
        assertThat(Cli.run("segment", frames, "--click", "0=0.3,0.5", "--out", folder.resolve("out"))
                        .ended(2)
                        .err())
                .contains("between 0 and 1");
        assertThat(Cli.run("segment", frames, "--box", "0=0.2,0.3,0.5,0.7", "--out", folder.resolve("out"))
                        .ended(2)
                        .err())
                .contains("between 0 and 1");
    }
}
