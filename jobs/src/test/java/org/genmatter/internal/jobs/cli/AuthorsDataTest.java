package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.store.Manifest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The authors' layouts, as NumPy wrote them, and other methods' results on them. */
class AuthorsDataTest {
    private static final Path DATA = TestData.resource("authors");
    private static Sessions.Session session;

    @TempDir
    Path out;

    @BeforeAll
    static void start() {
        session = Sessions.open("local[2]", "test");
    }

    @AfterAll
    static void stop() {
        session.close();
    }

    @Test
    void davisPointsFromAMaskAndFromSamBesideTracks() {
        Cli.ok(
                "run",
                "--benchmark",
                "davis",
                "--data",
                DATA.resolve("davis"),
                "--out",
                out,
                "--preset",
                "authors",
                "--set",
                "model.particles=20",
                "--set",
                "inference.subsample=1",
                "--grid",
                "inference.init=mask,proposals",
                "--predictions",
                DATA.resolve("tracks"));
        assertThat(Cli.mean(out, "authors_inference.init=mask", "j")).isGreaterThan(0.95);
        assertThat(Cli.mean(out, "authors_inference.init=proposals", "jm")).isGreaterThan(0.95);
        assertThat(Cli.mean(out, "tracks", "track_jaccard")).isCloseTo((1 + 4 * 0.5) / 5, within(1e-6));
        // A square of side 12, shifted by 1, 2 and 3.
        assertThat(Cli.mean(out, "first-mask", "j")).isCloseTo((11.0 / 13 + 10.0 / 14 + 9.0 / 15) / 3, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"authors", "small-variance"})
    void gestaltBesideFlowSam(String preset) {
        Cli.ok(
                "run",
                "--benchmark",
                "gestalt",
                "--data",
                DATA.resolve("gestalt"),
                "--out",
                out,
                "--preset",
                preset,
                "--set",
                "inference.sweeps.later=25",
                "--predictions",
                "flowsam=" + DATA.resolve("gestalt"));
        assertThat(Cli.mean(out, "flowsam", "probe_jaccard")).isCloseTo(1, within(1e-6));
        assertThat(Cli.mean(out, "flow-threshold", "probe_accuracy")).isCloseTo(1, within(1e-6));
        assertThat(Cli.mean(out, preset, "probe_jaccard")).isGreaterThan(0.9);
    }

    @Test
    void dotsThatMoveApartAreDifferent() {
        Cli.ok(
                "run",
                "--benchmark",
                "rdk",
                "--data",
                DATA.resolve("rdk"),
                "--out",
                out,
                "--seeds",
                "0-3",
                "--set",
                "model.particles=60");
        assertThat(Cli.mean(out, "paper", "percent_same")).isZero();
    }

    @Test
    void predictionsThatAreMissingOrOfTheWrongSizeNameTheVideo(@TempDir Path predictions) {
        List<Object> score = List.of(
                "score",
                "--benchmark",
                "davis",
                "--data",
                DATA.resolve("davis"),
                "--predictions",
                predictions,
                "--out",
                out);
        Location video = LocalLocation.of(predictions.resolve("slide"));
        video.child("00001.png").write(MaskFile.encode(new LabelMap(new Size(32, 32), new int[1024])));
        assertThat(Cli.run(score).ended(2).err()).contains("slide/00002.png", "no such file");
        video.child("00002.png").write(MaskFile.encode(new LabelMap(new Size(4, 4), new int[16])));
        video.child("00003.png").write(MaskFile.encode(new LabelMap(new Size(32, 32), new int[1024])));
        assertThat(Cli.run(score).ended(2).err()).contains("slide/00002.png", "4x4");
    }

    @Test
    void aMissingFileFailsTheMethodsThatReadItAndNoOthers(@TempDir Path data) throws IOException {
        FileUtils.copyDirectory(DATA.resolve("davis").toFile(), data.toFile());
        Path sam = FileUtils.listFiles(data.toFile(), new String[] {"png"}, true).stream()
                .filter(file -> file.getName().contains("_SAM_"))
                .findFirst()
                .orElseThrow()
                .toPath();
        Files.move(sam, sam.resolveSibling("other_SAM_frame0.png"));
        assertThat(Cli.run(Cli.davis(data, out), "--preset", "authors", "--grid", "inference.init=mask,proposals")
                        .ended(3)
                        .err())
                .contains("slide_SAM_frame0.png");
        assertThat(Cli.units(out)).isEqualTo(new Manifest.Units(2, 1, 0, 1));
    }

    @Test
    void oneSweepEndsInThePapersTables(@TempDir Path data) throws IOException {
        for (String dataset : List.of("davis", "gestalt")) {
            FileUtils.copyDirectory(DATA.resolve(dataset).toFile(), data.toFile());
        }
        FileUtils.copyDirectory(DATA.resolve("rdk").toFile(), data.toFile());
        LocalLocation.of(data.resolve("cotracker/slide_results.json"))
                .write("{\"mean_jaccard\": 0.625, \"jaccard_scores\": [1, 0.25], \"n_object_particles\": 7}");
        Cli.ok(
                "sweep",
                TestData.project("conf/sweeps/paper.conf"),
                "--data",
                data,
                "--out",
                out,
                "--seeds",
                0,
                "--set",
                "model.particles=20",
                "--set",
                "inference.sweeps.later=2",
                "--set",
                "output.warm-up=0");
        assertThat(out.resolve("summary.md"))
                .content()
                .contains(
                        "| CoTracker3 | 0.625 | 0.78 | 0.625 | 0.78 |",
                        "| FlowSAM | 1.000 | 0.87 | 1.000 | 0.67 |",
                        "| SegAnyMo | not run | 0.33 | not run | 0.26 |")
                .containsPattern("Texture 07 \\| [\\d.]+ \\| 1.000 \\| not run")
                .doesNotContain("Generated", "Reconstructed");
        assertThat(out.resolve("summary.tex"))
                .content()
                .contains("No clusters & ")
                .doesNotContain("\\_");
    }

    @Test
    void nightsAreComparedAndKeptInAHistory() throws IOException {
        Path sweep = out.resolve("sweep.conf");
        Files.writeString(
                sweep, "experiments = [{benchmark = rdk, seeds = 0, configs = [{set.model.particles = 60}]}]");
        List<Object> nightly = List.of("nightly", sweep, "--data", DATA.resolve("rdk"), "--out", out, "--date");
        Cli.ok(nightly, "2030-01-01");
        assertThat(Cli.ok(nightly, "2030-01-02").out()).contains("Against 2030-01-01");
        assertThat(out.resolve("history.csv")).content().contains("2030-01-01,rdk,paper", "2030-01-02,rdk,paper");
    }
}
