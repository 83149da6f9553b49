package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.TaskPacker;

/**
 * Units of one config that run in step. A video is read and lifted once for all its seeds. On tensors, the chains of
 * several videos are swept together too.
 */
record Batch(List<Unit> units, double cost) implements Serializable {
    /** Each holds its files open. */
    static final int MOST_VIDEOS = 24;

    static final int MOST_SEEDS = 10;
    private static final int MOST_ON_TENSORS = 64;
    /** Spreading work evenly matters more than sharing it, up to this many grains a batch. */
    private static final double MOST_GRAINS = 4;

    static List<Batch> of(Job job, List<Unit> units, TaskPacker packer) {
        IdentityHashMap<Method, Double> weights = new IdentityHashMap<>();
        ToDoubleFunction<Unit> cost =
                unit -> unit.videoRef().bytes() * weights.computeIfAbsent(job.method(unit), Batch::weight);
        double total = units.stream().mapToDouble(cost).sum();
        List<Batch> batches = new ArrayList<>();
        // With a config's videos together, a pack feeds few of the tables' files.
        for (List<Unit> ofConfig : grouped(
                units.stream()
                        .sorted(Comparator.<Unit>comparingInt(
                                        unit -> unit.videoRef().experiment())
                                .thenComparingInt(Unit::method))
                        .toList(),
                unit -> List.of(unit.videoRef().experiment(), unit.method()))) {
            if (staysOnTensors(job.method(ofConfig.get(0)), packer.usesGpu())) {
                // Large batches fill a device, as long as every task slot gets one.
                batches.addAll(cut(
                        byVideoAndConfig(ofConfig).stream()
                                .flatMap(List::stream)
                                .toList(),
                        cost,
                        total / packer.slots(),
                        MOST_ON_TENSORS));
            } else {
                byVideoAndConfig(ofConfig)
                        .forEach(seeds ->
                                batches.addAll(cut(seeds, cost, MOST_GRAINS * packer.grain(total), MOST_SEEDS)));
            }
        }
        return batches;
    }

    /** Whether a method's every move runs on tensors. */
    static boolean staysOnTensors(Method method, boolean gpu) {
        return method instanceof Method.Sampler sampler
                && SweepKernels.onTensors(sampler.settings(), gpu && GpuNeeds.of(method))
                && SweepKernels.hasTensorForms(sampler.settings());
    }

    /** A batch for each of its videos. */
    List<Batch> byVideo() {
        return byVideoAndConfig(units).stream()
                .map(seeds -> new Batch(seeds, cost * seeds.size() / units.size()))
                .toList();
    }

    /** A batch ends once it has reached a cost, or else when it is full. */
    private static List<Batch> cut(List<Unit> units, ToDoubleFunction<Unit> cost, double enough, int most) {
        List<Batch> batches = new ArrayList<>();
        List<Unit> open = new ArrayList<>();
        Set<VideoRef.Name> videos = new HashSet<>();
        double load = 0;
        for (Unit unit : units) {
            videos.add(unit.videoRef().name());
            if (!open.isEmpty()
                    && (load + cost.applyAsDouble(unit) / 2 > enough
                            || open.size() == most
                            || videos.size() > MOST_VIDEOS)) {
                batches.add(new Batch(List.copyOf(open), load));
                open.clear();
                videos.retainAll(Set.of(unit.videoRef().name()));
                load = 0;
            }
            open.add(unit);
            load += cost.applyAsDouble(unit);
        }
        batches.add(new Batch(List.copyOf(open), load));
        return batches;
    }

    Unit first() {
        return units.get(0);
    }

    static Collection<List<Unit>> byVideoAndConfig(List<Unit> units) {
        return grouped(units, unit -> Map.entry(unit.videoRef().name(), unit.method()));
    }

    private static Collection<List<Unit>> grouped(List<Unit> units, Function<Unit, Object> key) {
        return units.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Roughly the passes over all of a frame's points. */
    private static double weight(Method method) {
        return method instanceof Method.Sampler sampler
                ? 2
                        + (1 + sampler.settings().get(InferenceKeys.SWEEPS_LATER))
                                / (double) sampler.settings()
                                        .get(InferenceKeys.SUBSAMPLE)
                                        .orElse(8)
                : 0.5;
    }
}
