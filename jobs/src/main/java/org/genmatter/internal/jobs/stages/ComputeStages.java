package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Gpus;
import org.genmatter.internal.jobs.spark.TaskPacker;

/**
 * Prepares and runs the missing units. With GPUs, the videos go through in waves, so that CPUs decode one wave and find
 * its flow while the devices work on the wave before.
 */
final class ComputeStages {
    private static final int MOST_WAVES = 4;

    /** A wave of short videos has at least so many for each task that can use a GPU, or its batches would be small. */
    private static final int VIDEOS_PER_SLOT = Batch.MOST_VIDEOS / 2;

    /** A video with more frames takes long enough to prepare that overlapping matters more than batching. */
    private static final int SHORT_FRAMES = 15;

    private ComputeStages() {}

    static void run(TaskPacker packer, Broadcast<Job> shared, UnitOutcomes outcomes, Laps laps) {
        if (!Gpus.exist(packer.context())) {
            outcomes.record(PrepareStage.run(packer, shared, outcomes.missing(), false));
            laps.end("prepare");
            outcomes.record(InferStage.run(packer, shared, outcomes.missing()));
            return;
        }
        TaskPacker onGpus = new TaskPacker(packer.context(), true);
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<List<Outcome>>> running = new ArrayList<>();
        try {
            for (List<Unit> wave : waves(outcomes.missing(), onGpus.slots())) {
                List<Outcome> failed = PrepareStage.run(packer, shared, wave, true);
                outcomes.record(failed);
                running.add(CompletableFuture.supplyAsync(
                        () -> finish(packer, onGpus, shared, without(wave, failed)), threads));
            }
            laps.end("prepare");
            running.forEach(wave -> outcomes.record(wave.join()));
        } catch (CompletionException e) {
            throw ExceptionUtils.asRuntimeException(requireNonNull(e.getCause()));
        } finally {
            threads.shutdownNow();
        }
    }

    /** Runs units whose layers are there, each in a task that has a GPU only if it uses one. */
    static List<Outcome> infer(TaskPacker packer, Broadcast<Job> shared, List<Unit> units) {
        boolean gpus = Gpus.exist(packer.context());
        IdentityHashMap<Method, Boolean> needs = new IdentityHashMap<>();
        Map<Boolean, List<Unit>> byNeed = units.stream()
                .collect(Collectors.partitioningBy(
                        unit -> gpus && needs.computeIfAbsent(shared.value().method(unit), GpuNeeds::of)));
        return Stream.of(true, false)
                .flatMap(gpu ->
                        InferStage.run(new TaskPacker(packer.context(), gpu), shared, requireNonNull(byNeed.get(gpu)))
                                .stream())
                .toList();
    }

    /** Whole videos, in about equal numbers. */
    static List<List<Unit>> waves(List<Unit> units, int slots) {
        List<List<Unit>> videos = List.copyOf(units.stream()
                .collect(Collectors.groupingBy(
                        unit -> unit.videoRef().evidence().content(), LinkedHashMap::new, Collectors.toList()))
                .values());
        boolean footage = units.stream().anyMatch(unit -> unit.videoRef().frames() > SHORT_FRAMES);
        int count = Math.max(1, Math.min(MOST_WAVES, videos.size() / (slots * (footage ? 1 : VIDEOS_PER_SLOT))));
        return IntStream.range(0, count)
                .mapToObj(wave ->
                        videos.subList(videos.size() * wave / count, videos.size() * (wave + 1) / count).stream()
                                .flatMap(List::stream)
                                .toList())
                .toList();
    }

    private static List<Outcome> finish(TaskPacker packer, TaskPacker onGpus, Broadcast<Job> shared, List<Unit> wave) {
        List<Outcome> failed = PrepareStage.run(onGpus, shared, wave, true);
        return Stream.concat(failed.stream(), infer(packer, shared, without(wave, failed)).stream())
                .toList();
    }

    private static List<Unit> without(List<Unit> units, List<Outcome> failed) {
        Set<Unit> lost = failed.stream().map(Outcome::unit).collect(Collectors.toSet());
        return units.stream().filter(unit -> !lost.contains(unit)).toList();
    }
}
