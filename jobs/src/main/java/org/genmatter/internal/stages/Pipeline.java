package org.genmatter.internal.stages;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.plan.Experiment;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.plan.Request;
import org.genmatter.internal.report.Report;
import org.genmatter.internal.spark.Scatter;
import org.genmatter.internal.spark.Sessions;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.store.CodeVersion;
import org.genmatter.internal.store.Manifest;
import org.genmatter.internal.store.RunLock;
import org.genmatter.internal.store.Staging;
import org.genmatter.internal.store.UnitFile;
import org.genmatter.internal.tables.Evaluation;
import org.genmatter.internal.tables.RunTables;
import org.genmatter.internal.tables.SummaryRow;
import org.genmatter.internal.torch.Hardware;
import org.jspecify.annotations.Nullable;

/** A run from start to end. Running it again computes only what is missing. */
public final class Pipeline {
    private static final List<String> OUTPUTS =
            List.of("tables", "masks", "summary.csv", "summary.md", "summary.tex", "per_video.csv", "report.html");

    private final Location out;
    private final Location cache;
    private final @Nullable String master;
    private final Instant started = Instant.now();
    private final Map<String, Double> timings = new LinkedHashMap<>();
    private long lastLap = System.nanoTime();

    /** What a finished run has to say. */
    public record Result(Manifest manifest, List<SummaryRow> summary) {}

    public Pipeline(Location out, Location cache, @Nullable String master) {
        this.out = out;
        this.cache = cache;
        this.master = master;
    }

    /** Lists the units and whether each is done. */
    public void list(List<Request> requests, PrintWriter listing) {
        Job job = locate(requests);
        try (Sessions.Session session = Sessions.open(master)) {
            JavaSparkContext context =
                    JavaSparkContext.fromSparkContext(session.spark().sparkContext());
            new Ledger(job, Survey.run(new Scatter(context), context.broadcast(job))).list(listing);
        }
    }

    @SuppressWarnings("try") // The lock is held, and never named again.
    public Result run(List<Request> requests) {
        Staging.requireOurs(out, OUTPUTS, Manifest.FILE, UnitFile.FOLDER);
        Job job = locate(requests);
        lap("catalog");
        try (RunLock lock = RunLock.take(out);
                Sessions.Session session = Sessions.open(master)) {
            JavaSparkContext context =
                    JavaSparkContext.fromSparkContext(session.spark().sparkContext());
            Scatter scatter = new Scatter(context);
            Broadcast<Job> shared = context.broadcast(job);
            lap("spark");
            if (context.isLocal()) {
                requireDevices(job);
            }
            Ledger ledger = new Ledger(job, Survey.run(scatter, shared));
            ledger.requireSomethingUsable();
            lap("survey");
            ledger.record(Prepare.run(scatter, shared, ledger.missing()));
            lap("prepare");
            ledger.record(Infer.run(scatter, shared, ledger.missing()));
            ledger.requireSomethingUsable();
            lap("infer");
            return publish(session.spark(), scatter, shared, ledger);
        }
    }

    private Result publish(SparkSession spark, Scatter scatter, Broadcast<Job> shared, Ledger ledger) {
        List<Experiment> experiments = shared.value().experiments();
        try (Staging staging = new Staging(out)) {
            RunTables tables = new RunTables(spark, staging.folder());
            Gather gather = new Gather(spark, shared, ledger.published());
            gather.tables(tables);
            lap("tables");
            gather.masks(scatter, staging.folder().child("masks"));
            lap("masks");
            List<SummaryRow> summary = new Evaluation(tables, experiments).run();
            lap("evaluate");
            Manifest manifest = ledger.manifest(started, spark.sparkContext().master(), timings);
            manifest.write(staging.folder());
            Report.write(tables, manifest, out);
            // Scoring leaves masks alone, since they may be the very ones that it was given.
            boolean sampled = experiments.stream()
                    .anyMatch(experiment -> !experiment.samplers().isEmpty());
            staging.commit(
                    OUTPUTS.stream()
                            .filter(name -> sampled || !name.equals("masks"))
                            .toList(),
                    Manifest.FILE);
            return new Result(manifest, summary);
        }
    }

    private Job locate(List<Request> requests) {
        return new Job(
                requests.stream().map(request -> request.locate(cache)).toList(), out, cache, CodeVersion.digest());
    }

    /** On one machine a missing GPU is known before any video is prepared. */
    private static void requireDevices(Job job) {
        Hardware hardware = new Hardware(1, OptionalInt.empty());
        job.experiments().stream()
                .flatMap(experiment -> experiment.samplers().stream())
                .map(Method.Sampler::settings)
                .filter(settings -> hardware.gpu(settings).isPresent())
                .findFirst()
                .ifPresent(settings -> hardware.kernel(settings).close());
    }

    private void lap(String stage) {
        long now = System.nanoTime();
        timings.put(stage, Math.round((now - lastLap) / 1e7) / 100.0);
        lastLap = now;
    }
}
