package org.genmatter.internal.jobs.stages;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.KnownDigests;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.RunLock;
import org.genmatter.internal.jobs.store.Staging;
import org.genmatter.internal.jobs.store.UnitFile;
import org.genmatter.internal.jobs.tables.Evaluation;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.genmatter.internal.jobs.viewer.UnitViewer;
import org.jspecify.annotations.Nullable;

/** A run from start to end. Running it again computes only what is missing. */
public final class Pipeline {
    private static final List<String> OUTPUTS = List.of(
            "tables",
            "masks",
            "summary.csv",
            "summary.md",
            "summary.tex",
            "per_video.csv",
            "report.html",
            UnitViewer.FOLDER);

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

    /** Lists the units and whether each is done, and says in the log how their files were understood. */
    public void list(List<Request> requests, PrintWriter listing, PrintWriter log) {
        Job job = locate(requests);
        try (Sessions.Session session = Sessions.open(master)) {
            JavaSparkContext context =
                    JavaSparkContext.fromSparkContext(session.spark().sparkContext());
            TaskPacker packer = new TaskPacker(context);
            Broadcast<Job> shared = context.broadcast(job);
            UnitOutcomes outcomes =
                    new UnitOutcomes(job, PlanStage.run(packer, shared, new KnownDigests(cache, false)));
            DryRun.describe(packer, shared, outcomes, log);
            DryRun.list(job, outcomes, listing);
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
            TaskPacker packer = new TaskPacker(context);
            Broadcast<Job> shared = context.broadcast(job);
            lap("spark");
            if (context.isLocal()) {
                requireDevices(job);
            }
            UnitOutcomes outcomes = new UnitOutcomes(job, PlanStage.run(packer, shared, new KnownDigests(cache, true)));
            outcomes.requireSomethingUsable();
            lap("survey");
            outcomes.record(PrepareStage.run(packer, shared, outcomes.missing()));
            lap("prepare");
            outcomes.record(InferStage.run(packer, shared, outcomes.missing()));
            outcomes.requireSomethingUsable();
            lap("infer");
            return publish(session.spark(), packer, shared, outcomes);
        }
    }

    private Result publish(SparkSession spark, TaskPacker packer, Broadcast<Job> shared, UnitOutcomes outcomes) {
        List<Experiment> experiments = shared.value().experiments();
        try (Staging staging = new Staging(out)) {
            RunTables tables = new RunTables(spark, staging.folder());
            new PublishStage(spark, shared, outcomes.published()).tables(tables);
            lap("tables");
            new MaskPublisher(shared, outcomes.published())
                    .write(packer, staging.folder().child("masks"));
            lap("masks");
            List<SummaryRow> summary = new Evaluation(tables, experiments).run();
            lap("evaluate");
            Manifest manifest = new RunManifests(shared.value(), outcomes)
                    .of(started, spark.sparkContext().master(), timings);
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
