package org.genmatter.internal.jobs.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.Video;

/** Computes each layer that the missing units need, once however many of them need it. */
final class PrepareStage {
    private PrepareStage() {}

    /** Returns the units that cannot go on, because a layer of theirs failed. */
    static List<Outcome> run(TaskPacker packer, Broadcast<Job> shared, List<Unit> missing) {
        Job job = shared.value();
        List<List<Unit>> videos = List.copyOf(missing.stream()
                .filter(unit -> job.method(unit) instanceof Method.Sampler)
                .collect(Collectors.groupingBy(
                        unit -> unit.videoRef().content(), LinkedHashMap::new, Collectors.toList()))
                .values());
        return packer.run(
                "Preparing "
                        + videos.stream()
                                .flatMap(List::stream)
                                .map(Unit::videoRef)
                                .distinct()
                                .count() + " videos",
                videos,
                units -> units.get(0).videoRef().bytes(),
                units -> prepare(shared.value(), units).iterator());
    }

    private static List<Outcome> prepare(Job job, List<Unit> units) {
        if (RetryGuard.exhausted()) {
            return units.stream().map(RetryGuard::givenUp).toList();
        }
        Map<String, Optional<Throwable>> tried = new HashMap<>();
        Map<VideoRef, Video> videos = new HashMap<>();
        List<Outcome> failures = new ArrayList<>();
        for (List<Unit> seeds : Batch.byVideoAndConfig(units)) {
            VideoRef videoRef = seeds.get(0).videoRef();
            Method.Sampler sampler = (Method.Sampler) job.method(seeds.get(0));
            for (Layer layer : sampler.layers(videos.computeIfAbsent(
                    videoRef, absent -> job.load(videoRef).video()))) {
                Optional<Throwable> failure =
                        tried.computeIfAbsent(layer.recipe(), absent -> attempt(job, videoRef, layer));
                if (failure.isPresent()) {
                    seeds.forEach(unit -> failures.add(Outcome.failed(unit, failure.get())));
                    break;
                }
            }
        }
        return failures;
    }

    private static Optional<Throwable> attempt(Job job, VideoRef videoRef, Layer layer) {
        try {
            new LayerCache(job.cache(), videoRef.content(), Sessions.taskHardware()).prepare(layer);
            return Optional.empty();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return Optional.of(e);
        }
    }
}
