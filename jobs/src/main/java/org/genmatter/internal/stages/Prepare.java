package org.genmatter.internal.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.layers.Layer;
import org.genmatter.internal.layers.LayerCache;
import org.genmatter.internal.networks.TorchNetworks;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.spark.Scatter;
import org.genmatter.internal.spark.Sessions;
import org.genmatter.internal.video.Video;

/** Computes each layer that the missing units need, once however many of them need it. */
final class Prepare {
    private Prepare() {}

    /** Returns the units that cannot go on, because a layer of theirs failed. */
    static List<Outcome> run(Scatter scatter, Broadcast<Job> shared, List<Unit> missing) {
        Job job = shared.value();
        List<List<Unit>> videos = List.copyOf(missing.stream()
                .filter(unit -> job.method(unit) instanceof Method.Sampler)
                .collect(Collectors.groupingBy(
                        unit -> unit.subject().content(), LinkedHashMap::new, Collectors.toList()))
                .values());
        return scatter.run(
                "Preparing "
                        + videos.stream()
                                .flatMap(List::stream)
                                .map(Unit::subject)
                                .distinct()
                                .count() + " videos",
                videos,
                units -> units.get(0).subject().bytes(),
                units -> prepare(shared.value(), units).iterator());
    }

    private static List<Outcome> prepare(Job job, List<Unit> units) {
        if (Attempts.exhausted()) {
            return units.stream().map(Attempts::givenUp).toList();
        }
        Map<String, Optional<Throwable>> tried = new HashMap<>();
        Map<Subject, Video> videos = new HashMap<>();
        List<Outcome> failures = new ArrayList<>();
        for (List<Unit> seeds : Batch.byVideoAndConfig(units)) {
            Subject subject = seeds.get(0).subject();
            Method.Sampler sampler = (Method.Sampler) job.method(seeds.get(0));
            for (Layer layer : sampler.layers(
                    videos.computeIfAbsent(subject, absent -> job.trial(subject).video()))) {
                Optional<Throwable> failure =
                        tried.computeIfAbsent(layer.recipe(), absent -> attempt(job, subject, sampler, layer));
                if (failure.isPresent()) {
                    seeds.forEach(unit -> failures.add(Outcome.failed(unit, failure.get())));
                    break;
                }
            }
        }
        return failures;
    }

    private static Optional<Throwable> attempt(Job job, Subject subject, Method.Sampler sampler, Layer layer) {
        try (TorchNetworks networks = new TorchNetworks(sampler.settings(), Sessions.taskHardware())) {
            new LayerCache(job.cache(), subject.content(), networks).prepare(layer);
            return Optional.empty();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return Optional.of(e);
        }
    }
}
