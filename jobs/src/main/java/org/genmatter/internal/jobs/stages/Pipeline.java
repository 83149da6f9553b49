package org.genmatter.internal.jobs.stages;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.ResultFolder;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.evaluate.WarmUp;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.results.EarlierRun;
import org.genmatter.internal.jobs.results.FinishedRun;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.spark.Usage;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.KnownDigests;
import org.genmatter.internal.perception.layers.LayerCache;
import org.jspecify.annotations.Nullable;

/** A run from start to end. Running it again computes only what is missing. */
public final class Pipeline {
    private final Location out;
    private final Location cache;
    private final @Nullable String master;

    private final Deadline deadline;
    private final List<Location> lenders;

    /** The lenders are other runs, whose units are taken where they have not changed. */
    public Pipeline(Location out, Location cache, @Nullable String master, Deadline deadline, List<Location> lenders) {
        this.deadline = deadline;
        this.lenders = lenders;
        this.out = out;
        this.cache = cache;
        this.master = master;
    }

    /**
     * Lists the units and whether each is done, and says in the log how their files were understood, and what the
     * others may cost by some earlier runs.
     */
    public void list(List<Request> requests, List<Location> like, PrintWriter listing, PrintWriter log) {
        Job job = job(
                requests.stream().map(request -> request.locate(cache, false)).toList());
        try (Sessions.Session session = Sessions.open(master, "dry run of " + out.name())) {
            TaskPacker packer = new TaskPacker(session.context());
            List<PlanStage.Planned> plan =
                    PlanStage.run(packer, session.context().broadcast(job), new KnownDigests(cache, false), true);
            UnitOutcomes outcomes = new UnitOutcomes(
                    job, plan.stream().flatMap(video -> video.units().stream()).toList());
            outcomes.record(new StoredUnits(packer, job).among(outcomes.missing(), false));
            lenders.forEach(lender ->
                    outcomes.record(new StoredUnits(packer, job).borrowed(outcomes.missing(), lender, false)));
            DryRun.describe(job, plan, outcomes, log);
            log.println(new CostEstimate(like)
                    .of(job, outcomes.missing(), session.context().getConf()));
            DryRun.list(job, outcomes, listing);
        }
    }

    @SuppressWarnings("try") // The warm-up is waited for, and never named again.
    public FinishedRun run(List<Request> requests) {
        Laps laps = new Laps();
        ResultFolder folder = RunFolder.at(out);
        RunFolder.requireRoom(out, folder.owned());
        List<Experiment> asked =
                requests.stream().map(request -> request.locate(cache, true)).toList();
        laps.end("catalog");
        try (Revision revision = folder.revise();
                WarmUp warmUp = new WarmUp()) {
            Optional<EarlierRun> earlier = EarlierRun.extendedBy(asked, revision);
            if (earlier.isEmpty()) {
                EarlierRun.warnOfDropped(asked, revision);
            }
            Job job = job(earlier.map(EarlierRun::additions).orElse(asked));
            Stream.of(out.child(Pack.FOLDER), cache.child(LayerCache.FOLDER), cache.child(KnownDigests.FOLDER))
                    .forEach(place -> place.removeLeftovers(1));
            try (Sessions.Session session = Sessions.open(master, "run " + out.name());
                    WarmUp queries = warmUp.thenQueries(session);
                    Usage usage = new Usage(session.context())) {
                laps.end("spark");
                return run(session, job, revision, earlier, laps, usage);
            }
        }
    }

    private FinishedRun run(
            Sessions.Session session,
            Job job,
            Revision revision,
            Optional<EarlierRun> earlier,
            Laps laps,
            Usage usage) {
        TaskPacker packer = new TaskPacker(session.context());
        if (session.context().isLocal()) {
            requireDevices(job);
        }
        Survey survey = survey(packer, job, revision, earlier);
        UnitOutcomes outcomes = survey.outcomes;
        laps.end("survey");
        ComputeStages.run(packer, survey.shared, outcomes, laps);
        outcomes.requireSomethingUsable();
        laps.end("infer");
        revision.requireCurrent();
        PublishStage publish = new PublishStage(session, job, revision, earlier, laps, usage);
        try {
            return publish.run(outcomes);
        } catch (Pack.DamagedException e) {
            outcomes.record(new StoredUnits(packer, job).lost(outcomes.all()));
            outcomes.record(ComputeStages.infer(packer, survey.shared, outcomes.missing()));
            return publish.run(outcomes);
        } catch (Exception e) {
            // A run that takes the folder over removes what this one staged. Spark throws its checked exception
            // undeclared.
            revision.explainFailure();
            throw e;
        }
    }

    /** Every unit with what is stored of it, and a job that knows the files of the videos that are yet to be opened. */
    private record Survey(Broadcast<Job> shared, UnitOutcomes outcomes) {}

    /** Also makes every refusal that can be made before the work. */
    private Survey survey(TaskPacker packer, Job job, Revision revision, Optional<EarlierRun> earlier) {
        List<PlanStage.Planned> plan =
                PlanStage.run(packer, packer.context().broadcast(job), new KnownDigests(cache, true), false);
        UnitOutcomes outcomes = new UnitOutcomes(
                job, plan.stream().flatMap(video -> video.units().stream()).toList());
        outcomes.requireSomethingUsable();
        revision.earlier()
                .requireNoInput(plan.stream()
                        .flatMap(video -> video.inputsInRun().stream())
                        .filter(path -> earlier.filter(run -> run.keeps(path)).isEmpty()));
        new MaskPublisher(job, revision).requireRoom(outcomes.all());
        earlier.ifPresent(run -> outcomes.missing().stream()
                .map(Unit::videoRef)
                .distinct()
                .forEach(video -> run.requireSameTruth(
                        job.experiment(video).benchmark().name(),
                        video.video(),
                        video.evidence().truth())));
        outcomes.record(new StoredUnits(packer, job).among(outcomes.missing(), true));
        lenders.forEach(
                lender -> outcomes.record(new StoredUnits(packer, job).borrowed(outcomes.missing(), lender, true)));
        Set<VideoRef.Name> unfinished =
                outcomes.missing().stream().map(unit -> unit.videoRef().name()).collect(Collectors.toSet());
        return new Survey(packer.context().broadcast(job.with(PlanStage.files(plan, unfinished))), outcomes);
    }

    private Job job(List<Experiment> experiments) {
        return new Job(experiments, out, cache, CodeVersion.digest(), deadline, Map.of());
    }

    /** On one machine a missing GPU is known before any video is prepared. */
    private static void requireDevices(Job job) {
        Hardware hardware = new Hardware(1, OptionalInt.empty());
        job.experiments().stream()
                .flatMap(experiment -> experiment.samplers().stream())
                .map(Method.Sampler::settings)
                .filter(settings -> hardware.gpu(settings).isPresent())
                .findFirst()
                .ifPresent(settings -> SweepKernels.open(settings, hardware).close());
    }
}
