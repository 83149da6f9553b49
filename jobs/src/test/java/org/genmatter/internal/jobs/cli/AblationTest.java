package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Variation;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run says about its settings. Expected values are computed here, from per_video.csv. */
@ExtendWith(SharedSpark.class)
class AblationTest {
    private static final List<String> VIDEOS = List.of("a", "b", "c", "d");

    @TempDir
    Path folder;

    private List<Object> run() {
        IntStream.range(0, VIDEOS.size()).forEach(i -> Clips.write(folder.resolve("data"), VIDEOS.get(i), 2 * i));
        return List.of("run", "--benchmark", "davis", "--data", folder.resolve("data"), "--out", folder.resolve("out"));
    }

    private List<Cells> rows(Table table, String column, String value) {
        return Cli.rows(folder.resolve("out"), table).stream()
                .filter(row -> value.equals(row.get(column))
                        && (row.get("metric") == null || row.get("metric").equals("j")))
                .toList();
    }

    private double j(Predicate<String> configs, Predicate<String> videos) {
        List<Double> values = new ArrayList<>();
        Csv.read(LocalLocation.of(folder.resolve("out/per_video.csv")), List.of(), row -> {
            if (row.get("metric").equals("j") && configs.test(row.get("config")) && videos.test(row.get("video"))) {
                values.add(Double.valueOf(row.get("value")));
            }
        });
        return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }

    @Test
    void eachKeyHasItsEffectAndOneThatNothingReadsIsCalledOut() {
        Cli result = Cli.ok(
                run(),
                "--grid",
                "model.particles=4,40",
                "--grid",
                "inference.sweeps.first=1,10",
                "--grid",
                "inference.split-merge-proposals=0,24",
                "--seeds",
                "0-1",
                "--set",
                "inference.shared-priors=true");
        assertThat(result.err().lines().filter(line -> line.startsWith("Warning")))
                .singleElement()
                .asString()
                .contains("inference.split-merge-proposals");
        assertThat(result.out()).contains("Caution: the best of these 8 configs", "Student's t", "R-hat is at most");

        Cells particles = rows(Table.EFFECTS, "key", "model.particles").get(0);
        assertThat(particles.toMap())
                .containsAllEntriesOf(Map.of("value", "40", "reference", "4", "videos", 4, "pairs", 4));
        assertThat(particles.number("difference"))
                .isNotZero()
                .isCloseTo(
                        j(config -> config.contains("particles=40"), video -> true)
                                - j(config -> config.contains("particles=4_"), video -> true),
                        within(1e-8));
        assertThat(rows(Table.EFFECTS, "key", "inference.sweeps.first")).hasSize(1);
        assertThat(rows(Table.EFFECTS, "key", "inference.split-merge-proposals")
                        .get(0)
                        .toMap())
                .containsEntry("note", "not read")
                .doesNotContainKeys("difference", "p");
        assertThat(rows(Table.DIFFERENCES, "key", "model.particles")).hasSize(4);
        assertThat(rows(Table.DIFFERENCES, "note", "not read"))
                .hasSize(4)
                .allMatch(row -> row.get("p") == null && row.integer("wins") == 0);
        assertThat(rows(Table.CONFIGS, "key", "model.particles"))
                .hasSize(8)
                .allMatch(row -> row.text("config").contains("particles=" + row.text("value") + "_"));
        assertThat(rows(Table.MIXING, "video", "b"))
                .hasSize(8)
                .filteredOn(row -> row.number("r_hat") > 0.5)
                .hasSize(4);
    }

    @Test
    void aTunedFigureIsNotFromTheVideosThatChoseIt() {
        List<Object> search = List.of(
                        run(),
                        "--search",
                        "model.particles=3..60:log",
                        "--search",
                        "model.feature-variance=0.01..10:log",
                        "--folds",
                        "2")
                .stream()
                .<Object>flatMap(part -> part instanceof List<?> many ? many.stream() : Stream.of(part))
                .toList();
        Cli.ok(search, "--trials", "4");
        List<String> configs = rows(Table.CONFIGS, "key", "model.particles").stream()
                .map(row -> row.text("config"))
                .toList();
        assertThat(configs)
                .hasSize(4)
                .allMatch(name -> name.matches("paper_model.particles=\\d+_model.feature-variance=[\\d.]+"));
        List<Cells> folds = rows(Table.FOLDS, "benchmark", "davis");
        double sum = 0;
        for (Cells held : folds) {
            Predicate<String> others = video -> folds.stream()
                    .anyMatch(row -> row.text("video").equals(video) && row.integer("fold") != held.integer("fold"));
            String best = configs.stream()
                    .max(Comparator.comparingDouble(config -> j(config::equals, others)))
                    .orElseThrow();
            sum += j(best::equals, held.text("video")::equals);
        }
        assertThat(Cli.mean(folder.resolve("out"), "cross-validated", "j"))
                .isCloseTo(sum / VIDEOS.size(), within(1e-8));
        assertThat(Cli.ok(search, "--trials", "5", "--dry-run").out().lines().filter(line -> line.endsWith(",missing")))
                .hasSize(VIDEOS.size());
    }

    @Test
    void aPresetOfOnesOwnRunsUnderItsFilesName() throws IOException {
        Path preset = Files.writeString(folder.resolve("mine.conf"), "include \"paper.conf\"\nmodel.particles = 17\n");
        Cli.ok(run(), "--preset", preset, "--videos", "b");
        assertThat(Variation.flatten(Manifest.read(LocalLocation.of(folder.resolve("out")))
                        .part("davis")
                        .configs()
                        .get("mine")))
                .containsEntry("model.particles", "17");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--search model.particles=9..3|LOW must be under HIGH",
                "--search model.particles=0..30|model.particles must be",
                "--search model.particles=3-30|expected KEY=LOW..HIGH",
                "--trials 3|needs a --search",
                "--folds 2|needs a grid",
                "--grid model.particles=3,9 --folds 5|there are 4",
                "--set plugins.absent.size=1|No plug-in named absent",
                "--set plugins.dis.size=1|declares no keys",
                "--deadline soon|such as 90s",
                "--preset absent.conf|no such file"
            })
    void aMistakeIsNamed(String options, String message) {
        assertThat(Cli.run(run(), List.of(options.split(" "))).ended(2).err()).contains(message);
    }

    @Test
    void dotsMayBeMissingAndPeopleMayAnswerTrialByTrial() throws IOException {
        Path data = folder.resolve("dots");
        Random random = new Random(0);
        float[] first = new float[2 * 300];
        IntStream.range(0, first.length).forEach(i -> first[i] = 200 * random.nextFloat());
        List<float[]> frames = IntStream.range(0, 5)
                .mapToObj(frame -> {
                    float[] dots = first.clone();
                    IntStream.range(0, dots.length)
                            .forEach(i -> dots[i] += random.nextInt(20) == 0
                                    ? Float.NaN
                                    : i % 2 == 1 && first[i - 1] > 100 ? 4 * frame : 0);
                    return dots;
                })
                .toList();
        NumpyArray.write(
                LocalLocation.of(data.resolve("config_1/data.npz")), "points_data", new int[] {5, 300, 2}, frames);
        int[] greens = {30, 60, 130, 170, 150};
        Files.writeString(
                data.resolve("RDK_configs.json"),
                IntStream.range(0, 5)
                        .mapToObj(i -> "\"s" + i
                                + "\": {\"config_num\": 1, \"start_frame\": 0, \"probe_timestep\": 1, \"end_frame\": 4, "
                                + "\"point_1\": [40, 100], \"point_2\": [" + greens[i] + ", 110], \"ground_truth\": "
                                + (i < 2) + "}")
                        .collect(Collectors.joining(",", "{", "}")));
        Files.writeString(
                data.resolve("human.csv"),
                IntStream.range(0, 20)
                        .mapToObj(i -> "p" + i % 4 + ",s" + i / 4 + "," + (i < 7 || i == 12 ? "same" : "different"))
                        .collect(Collectors.joining("\n", "participant,stimulus,response\n", "\n")));
        Path out = folder.resolve("out");
        Cli.ok(
                "run",
                "--benchmark",
                "rdk",
                "--data",
                data,
                "--out",
                out,
                "--seeds",
                "0-3",
                "--set",
                "model.particles=30",
                "--grid",
                "model.clusters=2,3");
        assertThat(Manifest.read(LocalLocation.of(out)).part("rdk").humanAnswers())
                .containsAllEntriesOf(Map.of("s0", 100.0, "s1", 75.0, "s3", 25.0));
        String config = "paper_model.clusters=2";
        assertThat(Cli.mean(out, config, "human_r2")).isGreaterThan(0.6);
        assertThat(Cli.mean(out, config, "human_r2_ceiling")).isBetween(0.5, 0.99);
        assertThat(Cli.rows(out, Table.DIFFERENCES))
                .filteredOn(row -> row.text("metric").equals("human_r2"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number("difference"))
                        .isCloseTo(
                                Cli.mean(out, row.text("config"), "human_r2")
                                        - Cli.mean(out, row.text("reference"), "human_r2"),
                                within(1e-8)));
        Cli.ok("view", out, "s3");
        assertThat(out.resolve("views/rdk/0-seed-0/s3/view.html"))
                .content()
                .contains("The red probe is in cluster", "The true one is different");
    }
}
