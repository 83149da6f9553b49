package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.scene.DrawnScene;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** The command {@code group} and the benchmark {@code motions}, on a box that crosses a street. */
class GroupTest {
    private static final int FRAMES = 10;
    private static final DrawnScene DRAWN = new DrawnScene(FRAMES, 1, DrawnScene::driving)
            .world(70)
            .box(1, 30, frame -> Pose.of(new double[3], new double[] {3 - 0.3 * frame, 2, 14}));

    @TempDir
    Path folder;

    private static double pixel(Track track, int axis, int sighting) {
        return axis == 0 ? 400 + 600 * track.x()[sighting] : 250 + 600 * track.y()[sighting];
    }

    private Location write(String name, String text) {
        Location file = LocalLocation.of(folder.resolve(name));
        file.write(text);
        return file;
    }

    @Test
    void aTableGivesGroupsAndPoses() throws IOException {
        StringBuilder text = new StringBuilder("point,frame,x,y,visible\nunseen,0,,,0\n");
        for (int n = 0; n < DRAWN.tracks.size(); n++) {
            Track track = DRAWN.tracks.get(n);
            for (int k = 0; k < track.length(); k++) {
                text.append(n + "," + track.frames()[k] + ","
                        + (k == 2 ? "9,9,0" : pixel(track, 0, k) + "," + pixel(track, 1, k) + ",1") + "\n");
            }
        }
        Path out = folder.resolve("out");
        Cli.ok(
                "group",
                write("tracks.csv", text.toString()),
                "--camera",
                write("camera.txt", "600 600 400 250"),
                "--out",
                out);
        List<String> rows = Files.readAllLines(out.resolve("groups.csv"));
        assertThat(rows.get(0)).isEqualTo("point,object,probability");
        assertThat(rows.get(1)).startsWith("unseen,0,0.");
        assertThat(rows.stream().skip(2).map(row -> Integer.valueOf(row.split(",")[1])))
                .containsExactlyElementsOf(DRAWN.objects);
        List<String> path = Files.readAllLines(out.resolve("poses/camera.txt"));
        assertThat(path).hasSize(1 + FRAMES).startsWith("# frame tx ty tz qx qy qz qw", "0 0 0 0 0 0 0 1");
        double[] last = Arrays.stream(path.get(FRAMES).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(last[1] / last[3]).as("its heading").isCloseTo(0.0012 * 81 / 3.6, within(0.005));
        assertThat(last[5]).as("the sine of half its turn").isCloseTo(0.027, within(0.001));
        assertThat(out.resolve("poses/object-1.txt")).exists();

        Cli.ok("group", write("still.csv", "point,frame,x,y\na,0,5,5\na,1,5,5"), "--out", out);
        assertThat(out.resolve("poses/object-1.txt")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "frame,x,y;0,5,5 | expected the columns",
                "point,frame,x,y;a,0,5,5;a,0,6,6 | second time",
                "point,frame,x,y;a,0,5,5 | two frames",
                "point,frame,x,y;a,0,0.2,0.5;a,1,0.3,0.5 | between 0 and 1",
                "point,frame,x,y,visible;a,0,5,5,maybe | 1 or 0",
                "point,frame,x,y;a,0,900,5;a,1,901,5 | outside frames"
            })
    void aBadTableIsRefused(String text, String cause) {
        assertThat(Cli.run(
                                "group",
                                write("bad.csv", text.replace(';', '\n')),
                                "--size",
                                "640x480",
                                "--out",
                                folder.resolve("out"))
                        .ended(2)
                        .err())
                .contains("bad.csv", cause);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theBenchmarkScoresTheModelBesideItsBaselines() throws IOException {
        int[] whole = IntStream.range(0, DRAWN.tracks.size())
                .filter(n -> DRAWN.tracks.get(n).length() == FRAMES)
                .toArray();
        Matrix places = Mat5.newMatrix(new int[] {3, whole.length, FRAMES});
        Matrix labels = Mat5.newMatrix(whole.length, 1);
        for (int n = 0; n < whole.length; n++) {
            labels.setInt(n, 2 - DRAWN.objects.get(whole[n]));
            for (int i = 0; i < 2 * FRAMES; i++) {
                places.setDouble(new int[] {i % 2, n, i / 2}, pixel(DRAWN.tracks.get(whole[n]), i % 2, i / 2));
            }
        }
        Path data = folder.resolve("data");
        Mat5.writeToFile(
                Mat5.newMatFile()
                        .addArray("y", places)
                        .addArray("s", labels)
                        .addArray("width", Mat5.newScalar(800))
                        .addArray("height", Mat5.newScalar(500)),
                Files.createDirectories(data.resolve("box"))
                        .resolve("box_truth.mat")
                        .toFile());
        Files.copy(
                data.resolve("box/box_truth.mat"),
                Files.createDirectories(data.resolve("box_g12")).resolve("box_g12_truth.mat"));
        List<Object> run = List.of(
                "run", "--benchmark", "motions", "--data", data, "--videos", "box", "--preset", "extended", "--out");
        Path out = folder.resolve("out");
        assertThat(Cli.ok(run, out).out()).contains("motions: 1 video");
        assertThat(Cli.mean(out, "extended", "misclassified")).isZero();
        assertThat(Cli.mean(out, "one-group", "misclassified")).isCloseTo(30.0 / whole.length, within(1e-6));
        assertThat(Cli.mean(out, "one-group", "groups")).isEqualTo(-1);
        assertThat(Cli.mean(out, "epipolar-ransac", "misclassified")).isLessThan(0.2);

        // A rise is what counts as a regression here.
        Path worse = folder.resolve("worse");
        Cli.ok(run, worse, "--set", "model.scene.body-price=100000");
        Cli.run("compare", out, worse, "--max-drop", "0.2").ended(1);
        Cli.ok("compare", worse, out, "--max-drop", "0.2");
        assertThat(Cli.run(
                                "run",
                                "--benchmark",
                                "motions",
                                "--data",
                                data,
                                "--videos",
                                "box",
                                "--out",
                                folder.resolve("paper"))
                        .err())
                .contains("--preset extended");
    }
}
