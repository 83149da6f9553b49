package org.genmatter.internal.jobs.stages;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.jobs.store.UnitFile;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** Turns the stored units into tables. Each unit is read exactly once for each, so retries leave no duplicates. */
record PublishStage(SparkSession spark, Broadcast<Job> shared, List<Outcome> outcomes) {
    private static final int UNITS_PER_FILE = 500;

    /** Writes the tables that come straight from the units. */
    void tables(RunTables tables) {
        Job job = shared.value();
        tables.write(
                Table.UNITS,
                outcomes.stream().map(outcome -> unitRow(job, outcome)).toList());
        List<Unit> done =
                outcomes.stream().filter(Outcome::done).map(Outcome::unit).toList();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        JavaRDD<Unit> units =
                context.parallelize(done, Math.max(context.defaultParallelism(), done.size() / UNITS_PER_FILE));
        Broadcast<Job> sent = shared;
        for (Table table : List.of(Table.FRAMES, Table.PARTICLES, Table.CLUSTERS, Table.OBJECTS, Table.SWEEPS)) {
            tables.write(table, units.flatMap(unit -> {
                Object[] identity = identity(sent.value(), unit);
                return sent.value()
                        .file(unit)
                        .rows(table.id())
                        .map(row -> ArrayUtils.addAll(identity, row))
                        .iterator();
            }));
        }
    }

    private static Object[] identity(Job job, Unit unit) {
        return new Object[] {
            job.experiment(unit.videoRef()).benchmark().name(),
            job.method(unit).name(),
            unit.videoRef().video(),
            unit.seed()
        };
    }

    private static Object[] unitRow(Job job, Outcome outcome) {
        UnitFile.Summary summary = outcome.summary();
        Object[] ran = summary == null
                ? new Object[7]
                : new Object[] {
                    summary.kernel(),
                    summary.device(),
                    summary.gpu(),
                    summary.reading(),
                    summary.sampler(),
                    summary.metrics(),
                    summary.storing()
                };
        return Stream.of(
                        identity(job, outcome.unit()),
                        new Object[] {outcome.unit().key(), Settings.nameOf(outcome.status()), outcome.error()},
                        ran)
                .flatMap(Arrays::stream)
                .toArray();
    }
}
