package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.TaskPacker;

/** Runs the missing units on the executors. */
final class InferStage {
    private InferStage() {}

    /** Equal videos or configs give units with one key. Each key is computed once, for all of them. */
    static List<Outcome> run(TaskPacker packer, Broadcast<Job> shared, List<Unit> missing) {
        Map<String, List<Unit>> byKey =
                missing.stream().collect(Collectors.groupingBy(Unit::key, LinkedHashMap::new, Collectors.toList()));
        return runDistinct(
                        packer,
                        shared,
                        byKey.values().stream().map(alike -> alike.get(0)).toList())
                .stream()
                .flatMap(outcome ->
                        requireNonNull(byKey.get(outcome.unit().key())).stream().map(outcome::of))
                .toList();
    }

    private static List<Outcome> runDistinct(TaskPacker packer, Broadcast<Job> shared, List<Unit> missing) {
        Job job = shared.value();
        List<Unit> counted = missing.stream()
                .filter(unit -> !(job.method(unit) instanceof Method.Simple))
                .toList();
        boolean byFrames = counted.stream().allMatch(unit -> unit.videoRef().frames() > 1);
        TaskPacker.Steps<Batch> steps = new TaskPacker.Steps<>(
                byFrames ? "frames" : "units",
                batch -> job.method(batch.first()) instanceof Method.Simple
                        ? 0
                        : batch.units().stream()
                                .mapToInt(unit -> byFrames ? unit.videoRef().frames() : 1)
                                .sum());
        return packer.run(
                "Running " + counted.size() + " units" + (packer.usesGpu() ? " on GPUs" : ""),
                Batch.of(job, missing, packer),
                Batch::cost,
                steps,
                (batches, progress) -> {
                    try (TaskPacks packs =
                            new TaskPacks(shared.value(), batches.get(0).first())) {
                        new InferTask(shared.value(), packs, byFrames, progress).run(batches);
                        return packs.finish();
                    }
                },
                new TaskPacker.Rescue<>(
                        Batch::byVideo,
                        (batch, why) -> batch.units().stream()
                                .map(unit -> Outcome.givenUp(unit, why))
                                .toList()));
    }
}
