package org.genmatter.internal.jobs.evaluate;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Sums and means that do not depend on the order of the rows, as those of floating-point numbers would. */
final class Aggregates {
    /** The columns that name a unit. */
    static final List<String> UNIT = List.of("benchmark", "config", "video", "seed");

    /** Spark gives a sum ten more digits, and has 38. */
    private static final String DECIMAL = "decimal(28, 18)";

    private Aggregates() {}

    /** For values under 10¹⁰, to 18 decimal places. */
    static Column total(Column value) {
        return sum(value.cast(DECIMAL)).cast("double");
    }

    /** A plug-in's measure may be too large or too small for the decimals. It is then averaged as it is. */
    static Column mean(Column value) {
        Column largest = max(abs(value));
        return when(largest.geq(1e-6).and(largest.leq(1e9)), total(value).divide(count(value)))
                .otherwise(avg(value));
    }

    /** The columns that name a unit, and some more. */
    static Column[] unitAnd(Object... more) {
        return Stream.concat(UNIT.stream(), Arrays.stream(more))
                .map(column -> column instanceof Column made ? made : col((String) column))
                .toArray(Column[]::new);
    }

    /** Applies a function to each group of rows that agree in some columns. */
    static <T> Dataset<T> overGroups(
            Dataset<Row> rows, List<String> keys, FlatMapGroupsFunction<Row, Row, T> function, Encoder<T> results) {
        StructType key = new StructType(keys.stream().map(rows.schema()::apply).toArray(StructField[]::new));
        return rows.groupBy(keys.stream().map(name -> col(name)).toArray(Column[]::new))
                .as(Encoders.row(key), Encoders.row(rows.schema()))
                .flatMapGroups(function, results);
    }
}
