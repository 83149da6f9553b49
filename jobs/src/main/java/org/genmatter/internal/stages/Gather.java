package org.genmatter.internal.stages;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.benchmarks.Benchmark;
import org.genmatter.internal.formats.MaskFile;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.spark.Scatter;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.store.UnitFile;
import org.genmatter.internal.tables.RunTables;
import org.genmatter.internal.tables.Table;

/**
 * Turns the stored units into tables and mask files. Each unit is read exactly once for each, so retries leave no
 * duplicates.
 */
record Gather(SparkSession spark, Broadcast<Job> shared, List<Outcome> outcomes) {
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
        for (Table table : List.of(Table.FRAMES, Table.PARTICLES, Table.CLUSTERS, Table.SWEEPS)) {
            tables.write(table, units.flatMap(unit -> {
                Object[] identity = identity(sent.value(), unit);
                return sent.value().file(unit).rows(table.id()).stream()
                        .map(row -> ArrayUtils.addAll(identity, row))
                        .iterator();
            }));
        }
    }

    /** Writes the masks of the configs that want them, as the DAVIS toolkit reads them. */
    void masks(Scatter scatter, Location folder) {
        Job job = shared.value();
        Set<Method> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        job.experiments()
                .forEach(experiment -> experiment.samplers().stream()
                        .filter(sampler ->
                                sampler.writesMasks(experiment.samplers().size() == 1))
                        .forEach(wanted::add));
        List<Unit> units = outcomes.stream()
                .filter(Outcome::done)
                .map(Outcome::unit)
                .filter(unit -> wanted.contains(job.method(unit)))
                .toList();
        Broadcast<Job> sent = shared;
        scatter.run("", units, unit -> unit.subject().bytes(), unit -> {
            Location video = maskFolder(sent.value(), unit, folder);
            sent.value()
                    .file(unit)
                    .masks((frame, mask) -> video.child(MaskFile.name(frame)).write(MaskFile.encode(mask)));
            return Collections.emptyIterator();
        });
    }

    /**
     * Benchmarks of one family name their videos alike, so where a run has several, the folder names the benchmark too.
     */
    private static Location maskFolder(Job job, Unit unit, Location masks) {
        Benchmark benchmark = job.experiment(unit.subject()).benchmark();
        boolean ambiguous = job.experiments().stream()
                        .filter(other -> other.benchmark().family().equals(benchmark.family()))
                        .count()
                > 1;
        String config = Pattern.compile("^\\.|[%/\\\\:\\p{Cntrl}]")
                .matcher(job.method(unit).name())
                .replaceAll(found ->
                        String.format(Locale.ROOT, "%%%02X", (int) found.group().charAt(0)));
        String safe = config.length() <= 200
                ? config
                : config.substring(0, 180) + "-" + Digests.ofText(config).substring(0, 8);
        return masks.child(safe)
                .child("seed-" + unit.seed())
                .child((ambiguous ? benchmark.name() + "-" : "")
                        + unit.subject().video());
    }

    private static Object[] identity(Job job, Unit unit) {
        return new Object[] {
            job.experiment(unit.subject()).benchmark().name(),
            job.method(unit).name(),
            unit.subject().video(),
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
