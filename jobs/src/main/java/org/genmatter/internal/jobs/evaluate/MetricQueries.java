package org.genmatter.internal.jobs.evaluate;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;
import static org.genmatter.internal.jobs.evaluate.Aggregates.mean;
import static org.genmatter.internal.jobs.evaluate.Aggregates.total;
import static org.genmatter.internal.jobs.evaluate.Aggregates.unitAnd;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.metrics.Count.Kind;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.Probes;
import org.genmatter.internal.evaluation.statistics.LabelMatch;

/** The one definition of each metric that is a ratio of counts. */
public final class MetricQueries {
    private static final Column OVERLAP = col("overlap");
    private static final Column UNION = col("predicted").plus(col("actual")).minus(OVERLAP);
    private static final Column WEIGHT = col("weight");

    /** The Jaccard index. Two empty sets agree. */
    private static final Column J = when(UNION.equalTo(0), 1.0).otherwise(OVERLAP.divide(UNION));

    /** The harmonic mean of boundary precision and recall. Two empty boundaries agree. */
    private static final Column F = boundaryAgreement();

    private static final StructType MATCH = new StructType()
            .add("benchmark", DataTypes.StringType)
            .add("config", DataTypes.StringType)
            .add("video", DataTypes.StringType)
            .add("seed", DataTypes.IntegerType)
            .add("object", DataTypes.IntegerType)
            .add("match", DataTypes.IntegerType);

    private MetricQueries() {}

    /**
     * The frames table.
     *
     * @param proposals whether any unit was scored by the unsupervised rules, and so needs its labels matched
     */
    public static Dataset<Row> frames(Dataset<Row> counts, Dataset<Row> measures, boolean proposals) {
        Dataset<Row> scores = regions(counts).union(weighted(counts)).union(measures);
        return (proposals
                        ? scores.join(
                                        matches(counts),
                                        ArrayUtils.add(Aggregates.UNIT.toArray(String[]::new), "object"),
                                        "left")
                                .where(col("label").isNull().or(col("label").equalTo(col("match"))))
                        : scores.where(col("label").isNull()))
                .select(unitAnd("frame", "object", "metric", "value"));
    }

    /** Each unit's value of each metric: the mean over its objects of their means over frames. */
    public static Dataset<Row> perVideo(Dataset<Row> frames) {
        return frames.groupBy(unitAnd("metric", "object"))
                .agg(mean(col("value")).as("value"))
                .groupBy(unitAnd("metric"))
                .agg(mean(col("value")).as("value"), count(lit(1)).cast("int").as("objects"));
    }

    /** The metrics of one row each. A proposal's keep their label, until the match has chosen among them. */
    private static Dataset<Row> regions(Dataset<Row> counts) {
        Column region = is(Kind.OBJECT, Kind.PROPOSAL);
        return scores(
                counts.where(is(Kind.OBJECT, Kind.PROPOSAL, Kind.UNION))
                        .select(unitAnd(
                                "frame",
                                "object",
                                "kind",
                                when(is(Kind.PROPOSAL), col("label")).as("label"),
                                J.as("j"),
                                F.as("f"))),
                col("label"),
                metric("j", region, col("j")),
                metric("f", region, col("f")),
                metric("jf", region, col("j").plus(col("f")).divide(2)),
                metric("j_union", is(Kind.UNION), col("j")));
    }

    /** The metrics that weigh a frame's rows. An empty sum scores zero. */
    private static Dataset<Row> weighted(Dataset<Row> counts) {
        Column probe = is(Kind.PROBE);
        Column agreement = lit(1).minus(UNION.minus(OVERLAP).divide(Probes.GRID.area()));
        Column ratio = when(col("either").equalTo(0), 0.0).otherwise(col("both").divide(col("either")));
        return scores(
                counts.where(is(Kind.PARTICLE, Kind.PARTICLE_AUTHORS, Kind.TRACK, Kind.SURVIVAL, Kind.PROBE))
                        .groupBy(unitAnd("frame", "object", "kind"))
                        .agg(
                                total(WEIGHT.multiply(when(probe, J).otherwise(OVERLAP)))
                                        .as("both"),
                                total(WEIGHT.multiply(when(probe, 1).otherwise(UNION)))
                                        .as("either"),
                                total(when(probe, WEIGHT.multiply(agreement))).as("agreeing")),
                lit(null).cast("int"),
                metric(Metrics.MATTER_JACCARD, is(Kind.PARTICLE), ratio),
                metric("jm_authors", is(Kind.PARTICLE_AUTHORS), ratio),
                metric("track_jaccard", is(Kind.TRACK), ratio),
                metric("track_survival", is(Kind.SURVIVAL), ratio),
                metric("probe_jaccard", probe, ratio),
                metric("probe_accuracy", probe, col("agreeing").divide(col("either"))));
    }

    /** The proposal that stands for each object of each unit. */
    private static Dataset<Row> matches(Dataset<Row> counts) {
        return Aggregates.overGroups(
                counts.where(is(Kind.PROPOSAL))
                        .groupBy(unitAnd("object", "label"))
                        .agg(total(J.plus(F)).divide(count(lit(1))).as("agreement")),
                Aggregates.UNIT,
                MetricQueries::match,
                Encoders.row(MATCH));
    }

    private static Iterator<Row> match(Row unit, Iterator<Row> pairs) {
        Map<Integer, Map<Integer, Double>> byObject = new TreeMap<>();
        pairs.forEachRemaining(pair -> byObject.computeIfAbsent(pair.getAs("object"), absent -> new TreeMap<>())
                .put(pair.getAs("label"), pair.getAs("agreement")));
        List<Integer> objects = List.copyOf(byObject.keySet());
        // Every object is counted against the same labels, from one on.
        int[] columns = LabelMatch.best(byObject.values().stream()
                .map(labels ->
                        labels.values().stream().mapToDouble(value -> value).toArray())
                .toArray(double[][]::new));
        return IntStream.range(0, columns.length)
                .mapToObj(i -> RowFactory.create(
                        unit.get(0), unit.get(1), unit.get(2), unit.get(3), objects.get(i), columns[i] + 1))
                .iterator();
    }

    private static Column boundaryAgreement() {
        Column predicted = col("predicted_boundary");
        Column actual = col("actual_boundary");
        Column precision = col("predicted_matched").divide(predicted);
        Column recall = col("actual_matched").divide(actual);
        return when(predicted.plus(actual).equalTo(0), 1.0)
                .when(col("predicted_matched").plus(col("actual_matched")).equalTo(0), 0.0)
                .otherwise(precision.multiply(2).multiply(recall).divide(precision.plus(recall)));
    }

    /** A row for each of the metrics that apply to a row, in the columns of the measures table. */
    private static Dataset<Row> scores(Dataset<Row> rows, Column label, Column... metrics) {
        return rows.select(unitAnd(
                        "frame",
                        "object",
                        label.as("label"),
                        explode(array(metrics)).as("score")))
                .select(unitAnd("frame", "object", "label", "score.metric", "score.value"))
                .where(col("value").isNotNull());
    }

    private static Column metric(String name, Column applies, Column value) {
        return struct(lit(name).as("metric"), when(applies, value).as("value"));
    }

    private static Column is(Kind... kinds) {
        return col("kind").isin(Arrays.stream(kinds).map(Settings::nameOf).toArray());
    }
}
