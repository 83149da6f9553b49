package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** One command line, run in this JVM. */
record Cli(int code, String out, String err) {
    static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Commands.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments)
                        .flatMap(argument -> argument instanceof List<?> many ? many.stream() : Stream.of(argument))
                        .map(String::valueOf)
                        .toArray(String[]::new));
        return new Cli(code, out.toString(), err.toString());
    }

    static Cli ok(Object... arguments) {
        return run(arguments).ended(0);
    }

    Cli ended(int expected) {
        assertThat(code).as(err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ");
        return this;
    }

    /** A quick run on small videos. */
    static List<Object> davis(Object data, Object out) {
        return List.of(
                "run",
                "--benchmark",
                "davis",
                "--data",
                data,
                "--out",
                out,
                "--set",
                "model.particles=40",
                "--set",
                "inference.sweeps.first=3");
    }

    /** Two generated videos in the DAVIS layout. */
    static Path sprites(Path folder) {
        new SpriteStimuli().write(LocalLocation.of(folder), List.of("cross", "tumble"), 0);
        return folder;
    }

    static Manifest.Units units(Path run) {
        return Manifest.read(LocalLocation.of(run)).units();
    }

    static double mean(Path run, String config, String metric) {
        List<Double> found = new ArrayList<>();
        Csv.read(LocalLocation.of(run.resolve("summary.csv")), List.of(), row -> {
            if (row.get("config").equals(config) && row.get("metric").equals(metric)) {
                found.add(Double.valueOf(row.get("mean")));
            }
        });
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    /** The digest of every mask, by its path. */
    static Map<String, String> masks(Path run) throws IOException {
        return files(run.resolve("masks"));
    }

    /** The digest of every file below a folder, by its path. */
    static Map<String, String> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .collect(Collectors.toMap(
                            file -> folder.relativize(file).toString(),
                            file -> Digests.ofFile(LocalLocation.of(file))));
        }
    }

    static List<Cells> rows(Path run, Table table) {
        return RunTables.in(LocalLocation.of(run)).rows(table);
    }

    /** Every row of a run's tables, in one order and without what depends on the clock or on where a unit ran. */
    static List<String> tables(Path run) {
        return Arrays.stream(Table.values())
                .flatMap(table -> rows(run, table).stream()
                        .map(Cells::toMap)
                        .filter(row -> !"fps".equals(row.get("metric")))
                        .map(row -> {
                            row.keySet()
                                    .removeIf(column -> column.matches("status|executor|host|attempt|jpeg|.*_seconds"));
                            return table + " " + row;
                        }))
                .sorted()
                .toList();
    }

    /** The rows of per_video.csv that do not depend on the clock. */
    static List<String> scores(Path run) throws IOException {
        return Files.readAllLines(run.resolve("per_video.csv")).stream()
                .filter(line -> !line.contains(",fps,"))
                .toList();
    }
}
