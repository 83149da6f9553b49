package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Locations;
import org.genmatter.internal.jobs.tables.Table;

/**
 * Spark SQL, set up for the size of a run. It is a session of its own, so a notebook's keeps its settings.
 *
 * @param small whether planning would take longer than the work, so that one task does all of it
 */
public record TableReader(SparkSession spark, boolean small) {
    public static TableReader open(SparkSession shared, boolean small) {
        SparkSession spark = shared.newSession();
        // RAPIDS may evaluate both branches of a guarded division.
        spark.conf().set("spark.sql.ansi.enabled", false);
        spark.conf().set("spark.sql.files.ignoreCorruptFiles", false);
        spark.conf().set("spark.sql.files.ignoreMissingFiles", false);
        spark.conf().set("parquet.page.verify-checksum.enabled", true);
        // Spark would otherwise start a task for each file, only to look up its size.
        spark.conf()
                .set(
                        "spark.sql.sources.parallelPartitionDiscovery.parallelism",
                        spark.sparkContext().defaultParallelism());
        if (small) {
            spark.conf().set("spark.sql.adaptive.enabled", false);
            spark.conf().set("spark.sql.codegen.wholeStage", false);
            spark.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
            spark.conf().set("spark.sql.constraintPropagation.enabled", false);
            spark.conf().set("spark.sql.autoBroadcastJoinThreshold", -1);
            spark.conf().set("spark.sql.shuffle.partitions", 1);
        }
        return new TableReader(spark, small);
    }

    /** Some files of a table. Nothing is listed or inferred. */
    public Dataset<Row> read(Table table, List<Location> files) {
        // Spark would otherwise take brackets and stars in the folder's name for a pattern.
        Dataset<Row> rows = spark.read()
                .schema(schema(table))
                .option("__globPaths__", "false")
                .parquet(files.stream().map(Locations::forSpark).toArray(String[]::new));
        return small ? rows.coalesce(1) : rows;
    }

    /** Brings the rows that agree in some columns together, in at most so many tasks. */
    Dataset<Row> gather(Dataset<Row> rows, int tasks, String... columns) {
        return small
                ? rows.coalesce(1)
                : rows.repartition(
                        tasks, Arrays.stream(columns).map(name -> col(name)).toArray(Column[]::new));
    }

    /** This spares a small run the start of Spark's parser. */
    private static StructType schema(Table table) {
        Map<String, DataType> types =
                Map.of("string", DataTypes.StringType, "int", DataTypes.IntegerType, "double", DataTypes.DoubleType);
        return DataTypes.createStructType(Arrays.stream(table.definition().split(", "))
                .map(column -> column.split(" ", -1))
                .map(words -> DataTypes.createStructField(words[0], requireNonNull(types.get(words[1])), true))
                .toList());
    }
}
