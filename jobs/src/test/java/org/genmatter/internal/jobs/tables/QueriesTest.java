package org.genmatter.internal.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.cli.Commands;
import org.genmatter.internal.jobs.spark.Sessions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueriesTest {
    /** The operators that the RAPIDS documentation lists as supported, of those that these queries could use. */
    private static final Set<String> SUPPORTED = Set.of(
            "FileSourceScanExec",
            "FilterExec",
            "ProjectExec",
            "HashAggregateExec",
            "SortExec",
            "ShuffleExchangeExec",
            "BroadcastExchangeExec",
            "BroadcastHashJoinExec",
            "ShuffledHashJoinExec",
            "SortMergeJoinExec");

    private static final Set<String> EXPRESSIONS = Set.of(
            "AttributeReference",
            "Alias",
            "AggregateExpression",
            "Average",
            "Max",
            "Count",
            "Literal",
            "EqualTo",
            "IsNotNull",
            "And",
            "SortOrder",
            "HashPartitioning");

    @Test
    void theQueryWeighsObjectsAlikeAndUsesOnlyWhatRapidsSupports(@TempDir Path folder) {
        try (Sessions.Session session = Sessions.open("local[1]")) {
            SparkSession spark = session.sql();
            spark.conf().set("spark.sql.adaptive.enabled", false);
            spark.conf().set("spark.sql.codegen.wholeStage", false);
            spark.conf().set("spark.sql.parquet.enableVectorizedReader", false);
            Location run = LocalLocation.of(folder.resolve("run [1]*"));
            ParquetSink.write(
                    Table.FRAMES,
                    run.child(Table.FRAMES.path("part-0.parquet")),
                    Stream.of(
                            new Object[] {"davis", "c", "v", 0, 1, 1, "j", 0.25},
                            new Object[] {"davis", "c", "v", 0, 2, 1, "j", 0.75},
                            new Object[] {"davis", "c", "v", 0, 2, 2, "j", 1.0}));
            assertThat(Queries.scores(spark, RunTables.in(run)))
                    .containsExactly(new UnitScore("davis", "c", "v", 0, "j", 0.75, 2));
            Dataset<Row> perVideo = Queries.perVideo(spark, RunTables.in(run));
            assertThat(unsupported(perVideo)).isEmpty();
            assertThat(unsupported(perVideo.map((MapFunction<Row, String>) Row::mkString, Encoders.STRING())))
                    .contains("SerializeFromObjectExec");
        }
    }

    /** Spark's own reader and aggregates are the reference. */
    @Test
    void theTasksMeansAreThoseOfTheQueryOverTheFrames(@TempDir Path folder) {
        Location run = LocalLocation.of(folder.resolve("run"));
        new SpriteStimuli().write(LocalLocation.of(folder.resolve("data")), List.of("cross", "enter"), 0);
        try (Sessions.Session session = Sessions.open("local[2]")) {
            PrintWriter log = new PrintWriter(new StringWriter());
            assertThat(Commands.run(
                            log,
                            log,
                            "run",
                            "--benchmark",
                            "davis",
                            "--data",
                            folder + "/data",
                            "--out",
                            run.toString(),
                            "--seeds",
                            "0-1",
                            "--set",
                            "model.particles=40"))
                    .isZero();
            List<UnitScore> expected = Queries.scores(session.sql(), RunTables.in(run)).stream()
                    .sorted(UnitScore.ORDER)
                    .toList();
            assertThat(expected).anyMatch(score -> score.objects() > 1);
            assertThat(RunTables.in(run).rows(Table.PER_VIDEO)).zipSatisfy(expected, (row, score) -> {
                assertThat(row.toMap())
                        .containsAllEntriesOf(Map.of(
                                "config",
                                score.config(),
                                "video",
                                score.video(),
                                "seed",
                                score.seed(),
                                "metric",
                                score.metric()));
                assertThat(row.number("value")).isCloseTo(score.value(), within(1e-12));
            });
        }
    }

    private static List<String> unsupported(Dataset<?> query) {
        List<String> names = new ArrayList<>();
        query.queryExecution().executedPlan().foreach(operator -> {
            names.add(operator.getClass().getSimpleName());
            operator.expressions().foreach(root -> {
                root.foreach(expression -> {
                    names.add(expression.getClass().getSimpleName());
                    return null;
                });
                return null;
            });
            return null;
        });
        assertThat(names).contains("HashAggregateExec", "Average");
        return names.stream()
                .filter(name -> !SUPPORTED.contains(name) && !EXPRESSIONS.contains(name))
                .toList();
    }
}
