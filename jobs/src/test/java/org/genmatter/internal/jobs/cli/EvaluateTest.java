package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.genmatter.internal.TestData;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedSpark.class)
class EvaluateTest {
    @TempDir
    Path folder;

    @Test
    void theTablesAloneGiveEveryMetricAgainInDescribedJobs() throws IOException, TimeoutException {
        Path out = folder.resolve("out");
        Queue<String> jobs = new ConcurrentLinkedQueue<>();
        SparkContext spark = SparkContext.getOrCreate();
        spark.addSparkListener(new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                jobs.add(job.properties().getProperty("spark.job.description", ""));
            }
        });
        Cli first = Cli.ok(
                Cli.davis(Clips.pair(folder.resolve("data")), out),
                "--seeds",
                "0-1",
                "--grid",
                "inference.init=mask,proposals");
        List<String> tables = Cli.tables(out);
        for (String gone : List.of(
                "data", "out/units", "out/cache", "out/tables/frames", "out/tables/summary", "out/per_video.csv")) {
            LocalLocation.of(folder.resolve(gone)).delete();
        }
        assertThat(Cli.ok("evaluate", out).out()).isEqualTo(first.out());
        assertThat(Cli.tables(out)).isEqualTo(tables);
        spark.listenerBus().waitUntilEmpty();
        assertThat(jobs)
                .contains("Running 8 units", "Scoring each frame from its counts")
                .doesNotContain("");
        assertThat(Manifest.read(LocalLocation.of(out)).applicationId()).isEqualTo(spark.applicationId());
    }

    @ParameterizedTest
    @CsvSource({"frames,report", "counts,evaluate"})
    void aDamagedTableNamesItsRemedyWhichWorks(String table, String reader) throws IOException {
        Path out = folder.resolve("out");
        List<Object> run = Cli.davis(Clips.pair(folder.resolve("data")), out);
        Cli.ok(run);
        List<String> tables = Cli.tables(out);
        for (Location file : Listing.files(LocalLocation.of(out.resolve("tables/" + table)), Set.of("parquet"))) {
            Path path = Path.of(file.toString());
            FileTime time = Files.getLastModifiedTime(path);
            byte[] bytes = Files.readAllBytes(path);
            Arrays.fill(bytes, bytes.length - 8, bytes.length, (byte) 0);
            Files.setLastModifiedTime(Files.write(path, bytes), time);
        }
        assertThat(Cli.run(reader, out).ended(2).err())
                .contains("tables/" + table, "Run the command that made this run again");
        Cli.ok(run);
        assertThat(Cli.units(out).computed()).isZero();
        assertThat(Cli.tables(out)).isEqualTo(tables);
    }

    @Test
    void aRunOfFormatOneIsEvaluatedFromItsFramesAddedToAndRunAgain() throws IOException {
        Path run = folder.resolve("run");
        FileUtils.copyDirectory(TestData.resource("format-1").toFile(), run.toFile());
        double released = Cli.mean(run, "paper", "j");
        assertThat(Cli.ok("evaluate", run).err()).contains("frames table");
        assertThat(Cli.mean(run, "paper", "j")).isEqualTo(released);

        Cli.ok(
                "score",
                "--benchmark",
                "davis",
                "--data",
                run.resolve("data"),
                "--predictions",
                "copy=" + run.resolve("masks/paper/seed-0"),
                "--out",
                run);
        assertThat(List.of(Cli.mean(run, "paper", "j"), Cli.mean(run, "copy", "j")))
                .containsOnly(released);
        assertThat(Cli.rows(run, Table.PARTICLES)).hasSize(12);

        Cli.ok(Cli.davis(run.resolve("data"), run));
        Cli.ok(Cli.davis(run.resolve("data"), folder.resolve("clean")), "--cache", run.resolve("cache"));
        assertThat(Cli.tables(run)).isEqualTo(Cli.tables(folder.resolve("clean")));
    }
}
