package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.Video;

/**
 * Computes each layer that the missing units need, once however many of them need it. A long video's chunks are tasks
 * of their own.
 */
final class PrepareStage {
    private PrepareStage() {}

    /** One chunk of each layer of a video. */
    private record Share(List<Unit> units, int chunk, int chunks) implements Serializable {
        static Stream<Share> of(List<Unit> units) {
            int chunks = Layer.chunkCount(units.get(0).videoRef().frames());
            return IntStream.range(0, chunks).mapToObj(chunk -> new Share(units, chunk, chunks));
        }

        VideoRef video() {
            return units.get(0).videoRef();
        }
    }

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
                videos.stream().flatMap(Share::of).toList(),
                share -> (double) share.video().bytes() / share.chunks,
                share -> share.video().frames() / share.chunks,
                (share, onFrame) -> prepare(shared.value(), share, onFrame));
    }

    private static List<Outcome> prepare(Job job, Share share, Runnable onFrame) {
        List<Unit> units = share.units;
        if (RetryGuard.exhausted()) {
            return units.stream().map(RetryGuard::givenUp).toList();
        }
        Map<VideoRef, Video> videos = new HashMap<>();
        Map<List<Unit>, List<Layer>> needs = new LinkedHashMap<>();
        for (List<Unit> seeds : Batch.byVideoAndConfig(units)) {
            needs.put(
                    seeds,
                    job.method(seeds.get(0))
                            .layers(videos.computeIfAbsent(
                                    seeds.get(0).videoRef(),
                                    video -> job.load(video).video())));
        }
        Map<String, Layer> layers = new LinkedHashMap<>();
        needs.values().forEach(own -> own.forEach(layer -> layers.putIfAbsent(layer.recipe(), layer)));
        Map<String, Throwable> failed = new HashMap<>();
        for (Layer layer : layers.values()) {
            attempt(job, share, layer, layer.equals(slowest(layers.values())) ? onFrame : () -> {})
                    .ifPresent(cause -> failed.put(layer.recipe(), cause));
        }
        List<Outcome> failures = new ArrayList<>();
        needs.forEach((seeds, own) -> own.stream()
                .map(layer -> failed.get(layer.recipe()))
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(cause -> seeds.forEach(unit -> failures.add(Outcome.failed(unit, cause)))));
        return failures;
    }

    /**
     * The layer whose frames are counted. Features and depth come after flow and take longer, but colour takes no time.
     */
    private static Layer slowest(Collection<Layer> layers) {
        return layers.stream()
                .reduce((one, next) -> next.bytes() > 1 ? next : one)
                .orElseThrow();
    }

    private static Optional<Throwable> attempt(Job job, Share share, Layer layer, Runnable onFrame) {
        try {
            LayerCache cache = new LayerCache(job.cache(), share.video().content(), Sessions.taskHardware());
            cache.parts(layer).stream().skip(share.chunk).limit(1).forEach(part -> cache.prepare(part, onFrame));
            return Optional.empty();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return Optional.of(e);
        }
    }
}
