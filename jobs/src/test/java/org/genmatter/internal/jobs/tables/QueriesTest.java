package org.genmatter.internal.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.io.storage.LocalLocation;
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
    void theMetricQueriesUseOnlyWhatRapidsSupports(@TempDir Path folder) {
        try (Sessions.Session session = Sessions.open("local[1]")) {
            SparkSession spark = session.spark();
            spark.conf().set("spark.sql.adaptive.enabled", false);
            spark.conf().set("spark.sql.codegen.wholeStage", false);
            spark.conf().set("spark.sql.parquet.enableVectorizedReader", false);
            RunTables tables = new RunTables(spark, LocalLocation.of(folder));
            tables.write(
                    Table.FRAMES,
                    List.of(
                            new Object[] {"rdk", "c", "v", 0, -1, 0, "percent_same", 100.0},
                            new Object[] {"rdk", "c", "v", 1, -1, 0, "percent_same", 0.0}));
            tables.write(Table.JUDGMENTS, List.<Object[]>of(new Object[] {"rdk", "c", "v", 0, 0.0, 80.0}));
            Dataset<Row> perVideo = Queries.perVideo(tables.read(Table.FRAMES));
            assertThat(Queries.overSeeds(perVideo).first().<Double>getAs("value"))
                    .isEqualTo(50);
            assertThat(unsupported(Queries.overSeeds(perVideo))).isEmpty();
            assertThat(unsupported(Queries.judgments(
                            perVideo, tables.read(Table.JUDGMENTS).select("benchmark", "video", "human_percent_same"))))
                    .isEmpty();
            assertThat(unsupported(perVideo.map((MapFunction<Row, String>) Row::mkString, Encoders.STRING())))
                    .contains("SerializeFromObjectExec");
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
