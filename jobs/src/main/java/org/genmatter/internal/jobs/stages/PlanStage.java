package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.OwnedFiles;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Frozen;
import org.genmatter.internal.jobs.store.KnownDigests;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.inference.SettingUse;
import org.jspecify.annotations.Nullable;

/** Finds each video's files, and reads those that are new, on the executors, to give every unit its key. */
final class PlanStage {
    /**
     * The driver holds the videos' frozen files. A video that has more than its share of this finds its files again.
     */
    private static final int MOST_FROZEN_BYTES = 200 << 20;

    private PlanStage() {}

    /**
     * One video's units, each missing or failed.
     *
     * @param files its frozen {@link BenchmarkCase}, if it has one
     * @param inputsInRun the paths of those of its inputs that lie in the run's own folder
     * @param description how its files were understood, in a dry run
     */
    record Planned(
            VideoRef.Name name,
            List<Outcome> units,
            byte @Nullable [] files,
            List<String> inputsInRun,
            String description)
            implements Serializable {}

    static List<Planned> run(TaskPacker packer, Broadcast<Job> shared, KnownDigests digests, boolean dry) {
        Job job = shared.value();
        List<VideoRef.Name> names = IntStream.range(0, job.experiments().size())
                .boxed()
                .flatMap(index ->
                        job.experiments().get(index).videos().stream().map(video -> new VideoRef.Name(index, video)))
                .toList();
        Map<VideoRef.Name, Planned> plan = packer
                .<VideoRef.Name, Planned>run(
                        "Finding the files of " + names.size() + " videos",
                        names,
                        name -> 1,
                        name -> List.of(plan(shared.value(), VideoRef.unread(name), digests, dry))
                                .iterator())
                .stream()
                .collect(Collectors.toMap(Planned::name, video -> video));
        return names.stream().map(name -> requireNonNull(plan.get(name))).toList();
    }

    /** The frozen files of some of the videos. */
    static Map<VideoRef.Name, byte[]> files(List<Planned> plan, Set<VideoRef.Name> wanted) {
        Map<VideoRef.Name, byte[]> files = new HashMap<>();
        for (Planned video : plan) {
            if (video.files != null && wanted.contains(video.name)) {
                files.put(video.name, video.files);
            }
        }
        return files;
    }

    private static Planned plan(Job job, VideoRef named, KnownDigests digests, boolean dry) {
        Supplier<BenchmarkCase> found = new Lazy<>(() -> job.load(named));
        List<Location> inputs = new ArrayList<>();
        List<Outcome> units = examine(job, named, found, digests, inputs);
        if (dry) {
            return new Planned(
                    named.name(), units, null, List.of(), DryRun.describe(job.experiment(named), named.video(), found));
        }
        Optional<byte[]> files = units.stream().allMatch(unit -> unit.status() == Outcome.Status.FAILED)
                ? Optional.empty()
                : Frozen.freeze(found.get());
        return new Planned(
                named.name(),
                units,
                files.filter(bytes -> bytes.length <= MOST_FROZEN_BYTES / job.videoCount())
                        .orElse(null),
                OwnedFiles.within(job.out(), inputs.stream()),
                "");
    }

    /** Also adds the files that the units will read to a list. */
    private static List<Outcome> examine(
            Job job, VideoRef named, Supplier<BenchmarkCase> found, KnownDigests digests, List<Location> inputs) {
        Experiment experiment = job.experiment(named);
        try {
            BenchmarkCase benchmarkCase = found.get();
            Evidence.files(benchmarkCase).forEach(inputs::add);
            experiment.methods().forEach(method -> inputs.addAll(method.files(benchmarkCase)));
            Video video = benchmarkCase.video();
            VideoRef videoRef = new VideoRef(
                    named.experiment(),
                    named.video(),
                    Evidence.of(job.code(), experiment.benchmark(), benchmarkCase, digests),
                    video.pictures().map(Frames::count).orElse(1),
                    VideoRef.maskNames(video),
                    Stream.concat(video.remarks().stream(), benchmarkCase.truth().remarks().stream())
                            .toList());
            return IntStream.range(0, experiment.methods().size())
                    .boxed()
                    .flatMap(method -> units(experiment, videoRef, benchmarkCase, method).stream())
                    .toList();
        } catch (RuntimeException | LinkageError e) {
            return IntStream.range(0, experiment.methods().size())
                    .boxed()
                    .flatMap(method -> failures(experiment, named, method, e).stream())
                    .toList();
        }
    }

    private static List<Outcome> units(
            Experiment experiment, VideoRef videoRef, BenchmarkCase benchmarkCase, int index) {
        Method method = experiment.methods().get(index);
        try {
            String recipe = method.recipe(benchmarkCase);
            Video video = benchmarkCase.video();
            Unit.Reading reading = new Unit.Reading(
                    method.given(video),
                    method.layers(video).stream()
                            .flatMap(layer ->
                                    LayerCache.names(videoRef.evidence().content(), layer))
                            .collect(Collectors.joining(" ")),
                    method instanceof Method.Sampler sampler
                            ? SettingUse.unread(video, sampler.settings())
                            : List.of());
            return experiment.seedsOf(method).stream()
                    .map(seed -> Outcome.missing(
                            new Unit(videoRef, index, seed, videoRef.evidence().key(recipe, seed), reading)))
                    .toList();
        } catch (BadInputException e) {
            return failures(experiment, videoRef, index, e);
        }
    }

    private static List<Outcome> failures(Experiment experiment, VideoRef videoRef, int method, Throwable cause) {
        return experiment.seedsOf(experiment.methods().get(method)).stream()
                .map(seed -> Outcome.failed(new Unit(videoRef, method, seed, "", Unit.Reading.NONE), cause))
                .toList();
    }
}
