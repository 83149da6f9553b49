package org.genmatter.internal.jobs.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.jdk.javaapi.CollectionConverters;

/** Holds the plans to what RAPIDS documents as supported. Only a GPU can confirm that it runs them. */
class QueryPlansTest {
    private static final Set<String> OPERATORS = Set.of(
            "FileSourceScanExec",
            "FilterExec",
            "ProjectExec",
            "GenerateExec",
            "UnionExec",
            "HashAggregateExec",
            "SortExec",
            "ShuffleExchangeExec",
            "ReusedExchangeExec",
            "BroadcastExchangeExec",
            "BroadcastHashJoinExec",
            "ShuffledHashJoinExec",
            "SortMergeJoinExec");
    private static final Set<String> EXPRESSIONS = Set.of(
            "AttributeReference",
            "Alias",
            "Literal",
            "AggregateExpression",
            "Average",
            "Max",
            "Count",
            "Sum",
            "Abs",
            "Add",
            "Subtract",
            "Multiply",
            "Divide",
            "Cast",
            "CaseWhen",
            "EqualTo",
            "EqualNullSafe",
            "GreaterThanOrEqual",
            "LessThanOrEqual",
            "In",
            "InSet",
            "IsNull",
            "IsNotNull",
            "And",
            "Or",
            "Not",
            "CreateArray",
            "CreateNamedStruct",
            "GetStructField",
            "Explode",
            "SortOrder");

    private static Sessions.Session session;
    private static TableReader tables;

    @TempDir
    static Path folder;

    @BeforeAll
    static void start() {
        session = Sessions.open("local[1]", "test");
        tables = TableReader.open(session.sql(), false);
        // These only wrap the operators.
        tables.spark().conf().set("spark.sql.adaptive.enabled", false);
        tables.spark().conf().set("spark.sql.codegen.wholeStage", false);
        tables.spark().conf().set("spark.sql.parquet.enableVectorizedReader", false);
    }

    @AfterAll
    static void stop() {
        session.close();
    }

    private static Dataset<Row> read(Table table) {
        Location run = LocalLocation.of(folder);
        return tables.read(
                table,
                List.of(run.child(table.write(run, Table.ONLY_FILE, Collections.emptyIterator())
                        .path())));
    }

    @Test
    void theMetricsOfGivenObjectsUseNothingElse() {
        SparkPlan plan = MetricQueries.perVideo(MetricQueries.frames(read(Table.COUNTS), read(Table.MEASURES), false))
                .queryExecution()
                .executedPlan();
        assertThat(names(plan))
                .contains("FileSourceScanExec", "Sum", "Divide")
                .filteredOn(QueryPlansTest::isUnsupported)
                .isEmpty();
    }

    @Test
    void theMatchOfLabelsMeetsOnlyAggregatedRows() {
        SparkPlan plan = MetricQueries.frames(read(Table.COUNTS), read(Table.MEASURES), true)
                .queryExecution()
                .executedPlan();
        assertThat(names(plan)).contains("MapGroupsExec");
        assertThat(unsupportedOnRawRows(plan)).isEmpty();
    }

    @Test
    void theBootstrapMeetsOnlyAggregatedRows() {
        Manifest.Part part = new Manifest.Part(
                "davis",
                "j",
                "b",
                "",
                "",
                1,
                List.of(0),
                Map.of(),
                Map.of("c", Map.of()),
                new Manifest.Reading(
                        List.of("b"),
                        "davis",
                        "j",
                        List.of(),
                        "",
                        List.of(),
                        Map.of(),
                        List.of(),
                        Map.of(),
                        List.of(),
                        0,
                        List.of(),
                        null));
        SparkPlan plan = new StatisticQueries(read(Table.PER_VIDEO), List.of(part))
                .findings(List.of(), (rows, columns) -> rows)
                .queryExecution()
                .executedPlan();
        assertThat(names(plan)).contains("MapGroupsExec");
        assertThat(unsupportedOnRawRows(plan)).isEmpty();
    }

    @Test
    void aFunctionOverAScanIsCaught() {
        assertThat(unsupportedOnRawRows(read(Table.COUNTS)
                        .map((MapFunction<Row, String>) Row::mkString, Encoders.STRING())
                        .queryExecution()
                        .executedPlan()))
                .contains("MapElementsExec");
    }

    private static boolean isUnsupported(String name) {
        return !OPERATORS.contains(name) && !EXPRESSIONS.contains(name);
    }

    private static List<SparkPlan> children(SparkPlan plan) {
        return CollectionConverters.asJava(plan.children());
    }

    private static List<String> names(SparkPlan plan) {
        return Stream.concat(ownNames(plan).stream(), children(plan).stream().flatMap(child -> names(child).stream()))
                .toList();
    }

    private static List<String> unsupportedOnRawRows(SparkPlan plan) {
        return Stream.concat(
                        ownNames(plan).stream().filter(name -> isUnsupported(name) && meetsRawRows(plan)),
                        children(plan).stream().flatMap(child -> unsupportedOnRawRows(child).stream()))
                .toList();
    }

    /** Whether some scan reaches an operator with no aggregate between them. */
    private static boolean meetsRawRows(SparkPlan plan) {
        return plan instanceof FileSourceScanExec
                || children(plan).stream()
                        .anyMatch(child -> !child.nodeName().equals("HashAggregate") && meetsRawRows(child));
    }

    private static List<String> ownNames(SparkPlan operator) {
        List<String> names = new ArrayList<>(List.of(operator.getClass().getSimpleName()));
        CollectionConverters.asJava(operator.expressions())
                .forEach(root -> root.foreach(expression -> {
                    names.add(expression.getClass().getSimpleName());
                    return null;
                }));
        names.remove("HashPartitioning");
        return names;
    }
}
