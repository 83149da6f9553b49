package org.genmatter.internal.jobs.tables;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.count;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.jobs.store.Locations;

/**
 * The units' scores as a query over the frames table, for a run with RAPIDS. It has only plain expressions over flat
 * columns, which RAPIDS can run on a GPU. Other runs take the means that the tasks made, and never start Spark SQL.
 */
public final class Queries {
    private Queries() {}

    public static List<UnitScore> scores(SparkSession spark, RunTables tables) {
        return perVideo(spark, tables).collectAsList().stream()
                .map(row -> new UnitScore(
                        row.getString(0),
                        row.getString(1),
                        row.getString(2),
                        row.getInt(3),
                        row.getString(4),
                        row.getDouble(5),
                        (int) row.getLong(6)))
                .toList();
    }

    static Dataset<Row> perVideo(SparkSession spark, RunTables tables) {
        // Spark would otherwise take brackets and stars in the folder's name for a pattern.
        return spark.read()
                .schema(Table.FRAMES.definition())
                .option("__globPaths__", "false")
                .parquet(tables.files().apply(Table.FRAMES).stream()
                        .map(Locations::forSpark)
                        .toArray(String[]::new))
                .groupBy("benchmark", "config", "video", "seed", "metric", "object")
                .agg(avg("value").as("value"))
                .groupBy("benchmark", "config", "video", "seed", "metric")
                .agg(avg("value").as("value"), count("object").as("objects"));
    }
}
