package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.TaskPacker;

/** Seeds of one video and config that run in step, so that the video is read and lifted once for all of them. */
record Batch(List<Unit> units, double cost) implements Serializable {
    static final int MOST_SEEDS = 10;
    /** Spreading work evenly matters more than sharing it, up to this many grains a batch. */
    private static final double MOST_GRAINS = 4;

    static List<Batch> of(Job job, List<Unit> units, TaskPacker packer) {
        Map<String, Double> weights = new HashMap<>();
        ToDoubleFunction<Unit> cost = unit -> unit.videoRef().bytes()
                * weights.computeIfAbsent(
                        unit.videoRef().experiment() + " " + unit.method(), absent -> weight(job.method(unit)));
        double limit =
                MOST_GRAINS * packer.grain(units.stream().mapToDouble(cost).sum());
        List<Batch> batches = new ArrayList<>();
        // With a config's videos together, a pack feeds few of the tables' files.
        for (List<Unit> seeds : byVideoAndConfig(units.stream()
                .sorted(Comparator.<Unit>comparingInt(unit -> unit.videoRef().experiment())
                        .thenComparingInt(Unit::method))
                .toList())) {
            double each = cost.applyAsDouble(seeds.get(0));
            int size = (int) Math.max(1, Math.min(MOST_SEEDS, limit / each));
            for (int from = 0; from < seeds.size(); from += size) {
                List<Unit> some = List.copyOf(seeds.subList(from, Math.min(seeds.size(), from + size)));
                batches.add(new Batch(some, each * some.size()));
            }
        }
        return batches;
    }

    Unit first() {
        return units.get(0);
    }

    static Collection<List<Unit>> byVideoAndConfig(List<Unit> units) {
        return units.stream()
                .collect(Collectors.groupingBy(
                        unit -> Map.entry(unit.videoRef().name(), unit.method()),
                        LinkedHashMap::new,
                        Collectors.toList()))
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
