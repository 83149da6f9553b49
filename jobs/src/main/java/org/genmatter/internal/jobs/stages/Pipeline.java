package org.genmatter.internal.jobs.stages;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.KnownDigests;
import org.genmatter.internal.jobs.store.Ledger;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.RunLock;
import org.genmatter.internal.jobs.store.Staging;
import org.genmatter.internal.jobs.store.UnitFile;
import org.genmatter.internal.jobs.tables.ParquetSink;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.jspecify.annotations.Nullable;

/** A run from start to end. Running it again computes only what is missing. */
public final class Pipeline {

    private final Location out;
    private final Location cache;
    private final @Nullable String master;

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
            TaskPacker packer = new TaskPacker(session.context());
            Survey survey = survey(packer, job, Ledger.read(out), true);
            DryRun.describe(job, survey.plan, survey.outcomes, log);
            DryRun.list(job, survey.outcomes, listing);
        }
    }

    @SuppressWarnings("try") // The lock is held, and never named again.
    public Result run(List<Request> requests) {
        Laps laps = new Laps();
        Staging.requireOurs(out, PublishStage.OUTPUTS, Manifest.FILE, UnitFile.FOLDER);
        Job job = locate(requests);
        laps.end("catalog");
        // Spark starts on one core, and leaves another free for this.
        CompletableFuture<Void> preloading = CompletableFuture.runAsync(ParquetSink::preload);
        try (RunLock lock = RunLock.take(out);
                Sessions.Session session = Sessions.open(master)) {
            TaskPacker packer = new TaskPacker(session.context());
            laps.end("spark");
            if (session.context().isLocal()) {
                requireDevices(job);
            }
            Ledger ledger = Ledger.read(out);
            Survey survey = survey(packer, job, ledger, false);
            UnitOutcomes outcomes = survey.outcomes;
            outcomes.requireSomethingUsable();
            laps.end("survey");
            outcomes.record(PrepareStage.run(packer, survey.shared, outcomes.missing()));
            laps.end("prepare");
            outcomes.record(InferStage.run(packer, survey.shared, outcomes.missing()));
            outcomes.requireSomethingUsable();
            laps.end("infer");
            return new PublishStage(session, survey.shared, ledger, laps).run(outcomes);
        } finally {
            // Waiting lets it remove its file. Whatever stopped it stops the real tables too, and is reported there.
            preloading.exceptionally(failure -> null).join();
        }
    }

    /** Every unit with what is stored of it, and a job that knows the files of the videos that are yet to be opened. */
    private record Survey(Broadcast<Job> shared, List<PlanStage.Planned> plan, UnitOutcomes outcomes) {}

    private Survey survey(TaskPacker packer, Job job, Ledger ledger, boolean dry) {
        Broadcast<Job> shared = packer.context().broadcast(job);
        List<PlanStage.Planned> plan = PlanStage.run(packer, shared, new KnownDigests(cache, !dry), dry);
        UnitOutcomes outcomes = new UnitOutcomes(
                job, plan.stream().flatMap(video -> video.units().stream()).toList());
        outcomes.record(StoredUnits.among(outcomes.missing(), packer, shared, ledger));
        Set<VideoRef.Name> unfinished =
                outcomes.missing().stream().map(unit -> unit.videoRef().name()).collect(Collectors.toSet());
        return new Survey(packer.context().broadcast(job.with(PlanStage.files(plan, unfinished))), plan, outcomes);
    }

    private Job locate(List<Request> requests) {
        return new Job(
                requests.stream().map(request -> request.locate(cache)).toList(),
                out,
                cache,
                CodeVersion.digest(),
                Map.of());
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
}
