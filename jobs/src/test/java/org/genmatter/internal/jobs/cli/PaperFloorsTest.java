package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Holds the preset paper to a floor on whole videos of each of the paper's experiments. */
@ExtendWith(SharedSpark.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("long")
class PaperFloorsTest {
    private static CompletableFuture<Path> tracked;

    @TempDir
    Path out;

    /** DINO takes one core for longer than the other experiments take the second, so it starts first. */
    @BeforeAll
    static void startTracking(@TempDir Path folder) {
        if (System.getenv().containsKey("GENMATTER_TEST_DOWNLOADS")
                && System.getenv().containsKey("GENMATTER_TEST_DATA")) {
            Path data = TestData.real("DAVIS-train");
            tracked = CompletableFuture.supplyAsync(() -> {
                Cli.ok(
                        "run",
                        "--benchmark",
                        "davis",
                        "--data",
                        data,
                        "--videos",
                        "dog-agility",
                        "--set",
                        "perception.features=dino",
                        "--out",
                        folder);
                return folder;
            });
        }
    }

    /** Outliers with a density of speed alone take the object's points, and give 0.15 where this has 0.72. */
    @Test
    @Order(Integer.MAX_VALUE)
    void tracking() {
        assumeTrue(tracked != null, "It needs GENMATTER_TEST_DATA, and GENMATTER_TEST_DOWNLOADS for DINOv2");
        assertThat(Cli.mean(tracked.join(), "paper", "jm")).isGreaterThan(0.6);
    }

    /** Memberships that are drawn on the first frame lose the proposal's object, and give 0.39 where this has 0.93. */
    @Test
    void camouflage() {
        Cli.ok(
                "run",
                "--benchmark",
                "gestalt",
                "--videos",
                "scene_00003_texture_00,scene_00005_texture_00",
                "--out",
                out);
        assertThat(Cli.mean(out, "paper", "probe_jaccard")).isGreaterThan(0.8);
    }

    /** With so few chains, r² ranges from 0.5 to 0.75. It is computed here too, from the table of answers. */
    @Test
    void dotsPooledOverDraws() {
        Cli.ok("run", "--benchmark", "rdk", "--draws", "11-12", "--seeds", "0-2", "--out", out);
        List<double[]> stimuli = Cli.rows(out, Table.JUDGMENTS).stream()
                .filter(row -> row.text("config").equals("paper"))
                .collect(Collectors.groupingBy(row -> row.text("video").replaceFirst("_draw-1[12]$", "")))
                .values()
                .stream()
                .map(rows -> new double[] {
                    rows.stream()
                            .mapToDouble(row -> row.number("percent_same"))
                            .average()
                            .orElseThrow(),
                    rows.get(0).number("human_percent_same")
                })
                .toList();
        double[] covariance = Moments.of(stimuli, 2).covariance();
        assertThat(stimuli).hasSize(27);
        assertThat(Cli.mean(out, "paper", "human_r2"))
                .isCloseTo(covariance[1] * covariance[1] / covariance[0] / covariance[3], within(1e-8))
                .isGreaterThan(0.45);
        assertThat(Cli.mean(out, "paper", "human_r2_sd")).isPositive();
        assertThat(Cli.mean(out, "observer-post-hoc", "human_r2")).isGreaterThan(0.8);
    }
}
