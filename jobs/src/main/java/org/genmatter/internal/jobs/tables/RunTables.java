package org.genmatter.internal.jobs.tables;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Locations;

/** Reads and writes the Parquet tables in a run's folder. */
public record RunTables(SparkSession spark, Location folder) {
    private static final int ROWS_PER_FILE = 20_000;

    public Dataset<Row> read(Table table) {
        // Spark would otherwise take brackets and stars in the folder's name for a pattern.
        return spark.read()
                .schema(table.definition())
                .option("__globPaths__", "false")
                .parquet(address(table));
    }

    public void write(Table table, Dataset<Row> rows) {
        rows.selectExpr(table.columns().toArray(String[]::new)).write().parquet(address(table));
    }

    public void write(Table table, JavaRDD<Object[]> rows) {
        write(table, spark.createDataFrame(rows.map(RowFactory::create), StructType.fromDDL(table.definition())));
    }

    public void write(Table table, List<Object[]> rows) {
        write(
                table,
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                        .parallelize(rows, 1 + rows.size() / ROWS_PER_FILE));
    }

    private String address(Table table) {
        return Locations.forSpark(folder.child("tables").child(table.id()));
    }
}
