package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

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
import org.genmatter.api.BadInputException;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.Video;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Computes each layer that the missing units need, once however many of them need it. A long video's chunks are tasks
 * of their own.
 */
final class PrepareStage {
    private PrepareStage() {}

    /**
     * One chunk of a video's layers.
     *
     * @param onGpu whether it has the layers that use a GPU or the others, or null for all
     */
    private record Share(
            List<Unit> units,
            int chunk,
            int chunks,
            @Nullable Boolean onGpu) implements Serializable {
        static Stream<Share> of(List<Unit> units, @Nullable Boolean onGpu) {
            int chunks = Layer.chunkCount(units.get(0).videoRef().frames());
            return IntStream.range(0, chunks).mapToObj(chunk -> new Share(units, chunk, chunks, onGpu));
        }

        List<Layer> layers(Method.Sampler sampler, Video video) {
            return sampler.layers(video).stream()
                    .filter(layer -> onGpu == null || onGpu == GpuNeeds.of(layer, sampler.settings()))
                    .toList();
        }

        VideoRef video() {
            return units.get(0).videoRef();
        }
    }

    /**
     * Returns the units that cannot go on, because a layer of theirs failed.
     *
     * @param apart whether to compute only the layers that suit the packer's tasks, with a GPU or without
     */
    static List<Outcome> run(TaskPacker packer, Broadcast<Job> shared, List<Unit> missing, boolean apart) {
        Job job = shared.value();
        List<List<Unit>> videos = List.copyOf(missing.stream()
                .filter(unit -> job.method(unit) instanceof Method.Sampler sampler
                        && (!packer.usesGpu() || GpuNeeds.ofLayers(sampler.settings())))
                .collect(Collectors.groupingBy(
                        unit -> unit.videoRef().evidence().content(), LinkedHashMap::new, Collectors.toList()))
                .values());
        return packer.run(
                "Preparing "
                        + videos.stream()
                                .flatMap(List::stream)
                                .map(Unit::videoRef)
                                .distinct()
                                .count() + " videos" + (packer.usesGpu() ? " on GPUs" : ""),
                videos.stream()
                        .flatMap(units -> Share.of(units, apart ? packer.usesGpu() : null))
                        .toList(),
                share -> (double) share.video().bytes() / share.chunks,
                new TaskPacker.Steps<>("frames", share -> share.video().frames() / share.chunks),
                (shares, progress) -> shares.stream()
                        .flatMap(share -> prepare(shared.value(), share, () -> progress.accept(1)).stream())
                        .toList(),
                new TaskPacker.Rescue<>(
                        List::of,
                        (share, why) -> share.units.stream()
                                .map(unit -> Outcome.givenUp(unit, why))
                                .toList()));
    }

    private static List<Outcome> prepare(Job job, Share share, Runnable onFrame) {
        List<Unit> units = share.units;

        LoggerFactory.getLogger(PrepareStage.class)
                .info("Preparing {}, part {} of {}", share.video().video(), share.chunk + 1, share.chunks);
        Map<VideoRef, Video> videos = new HashMap<>();
        Map<List<Unit>, List<Layer>> needs = new LinkedHashMap<>();
        Map<String, LayerCache> caches = new HashMap<>();
        List<Outcome> failures = new ArrayList<>();
        for (List<Unit> seeds : Batch.byVideoAndConfig(units)) {
            VideoRef videoRef = seeds.get(0).videoRef();
            try {
                Video video = videos.computeIfAbsent(
                        videoRef, absent -> job.load(videoRef).video());
                List<Layer> own = share.layers((Method.Sampler) job.method(seeds.get(0)), video);
                needs.put(seeds, own);
                // Videos of equal content share a layer, which is read from the files of the first that needs it.
                own.forEach(layer -> caches.putIfAbsent(
                        layer.recipe(), videoRef.evidence().layers(job.cache(), video, Sessions.taskHardware())));
            } catch (BadInputException e) {
                seeds.forEach(unit -> failures.add(Outcome.failed(unit, e)));
            }
        }
        Map<String, Layer> layers = new LinkedHashMap<>();
        needs.values().forEach(own -> own.forEach(layer -> layers.putIfAbsent(layer.recipe(), layer)));
        Map<String, Throwable> failed = new HashMap<>();
        for (Layer layer : layers.values()) {
            attempt(
                            job.deadline(),
                            requireNonNull(caches.get(layer.recipe())),
                            share,
                            layer,
                            layer.equals(slowest(layers.values())) ? onFrame : () -> {})
                    .ifPresent(cause -> failed.put(layer.recipe(), cause));
        }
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

    private static Optional<Throwable> attempt(
            Deadline deadline, LayerCache cache, Share share, Layer layer, Runnable onFrame) {
        try {

            deadline.run(
                    1,
                    alive -> cache.parts(layer).stream()
                            .skip(share.chunk)
                            .limit(1)
                            .forEach(part -> cache.prepare(part, () -> {
                                alive.run();
                                onFrame.run();
                            })),
                    thread -> {});
            return Optional.empty();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return Optional.of(e);
        }
    }
}
