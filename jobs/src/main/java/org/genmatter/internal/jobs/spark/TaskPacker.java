package org.genmatter.internal.jobs.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.apache.commons.lang3.tuple.Pair;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.LongAccumulator;

/** Spreads work over the executors, the longest first and the short in batches, and shows its progress. */
public record TaskPacker(JavaSparkContext context) {
    private static final int TASKS_PER_CORE = 16;
    /**
     * Executors may still be starting when the work is divided, so a cluster is taken to have at least this many cores.
     */
    private static final int LEAST_CLUSTER_CORES = 64;

    /** The cost at which work is worth a task of its own. */
    public double grain(double totalCost) {
        return totalCost
                / (TASKS_PER_CORE
                        * (context.isLocal()
                                ? context.defaultParallelism()
                                : Math.max(LEAST_CLUSTER_CORES, context.defaultParallelism())));
    }

    /** Work on one item, which reports each frame that it gets through. */
    public interface FrameWork<T, R> extends Serializable {
        List<R> apply(T item, Runnable onFrame);
    }

    /** Runs a function on every item and gathers the results. */
    public <T, R> List<R> run(List<T> items, ToDoubleFunction<T> cost, FlatMapFunction<T, R> work) {
        return run(pack(items, cost, grain(items.stream().mapToDouble(cost).sum())), work);
    }

    /** The same in fewer tasks, for items that take little longer than a task takes to start. */
    public <T, R> List<R> runBrief(List<T> items, ToDoubleFunction<T> cost, FlatMapFunction<T, R> work) {
        return run(
                pack(items, cost, items.stream().mapToDouble(cost).sum() / (2 * context.defaultParallelism())), work);
    }

    private <T, R> List<R> run(List<List<T>> tasks, FlatMapFunction<T, R> work) {
        return tasks.isEmpty()
                ? List.of()
                : context.parallelize(tasks, tasks.size())
                        .flatMap(List::iterator)
                        .flatMap(work)
                        .collect();
    }

    /** The same, with a progress bar. An item counts as all of its frames once it is done, whatever it reported. */
    public <T, R> List<R> run(
            String title, List<T> items, ToDoubleFunction<T> cost, ToIntFunction<T> frames, FrameWork<T, R> work) {
        if (items.isEmpty()) {
            return List.of();
        }
        List<Pair<T, Integer>> counted = items.stream()
                .map(item -> Pair.of(item, frames.applyAsInt(item)))
                .toList();
        try (TaskProgress progress = new TaskProgress(
                context.sc(), title, counted.stream().mapToLong(Pair::getValue).sum())) {
            LongAccumulator done = progress.accumulator();
            List<R> results = run(counted, item -> cost.applyAsDouble(item.getKey()), item -> {
                AtomicInteger left = new AtomicInteger(item.getValue());
                List<R> own = work.apply(item.getKey(), () -> done.add(left.getAndDecrement() > 0 ? 1 : 0));
                done.add(Math.max(0, left.get()));
                return own.iterator();
            });
            progress.finish();
            return results;
        }
    }

    /** Sorts by falling cost, and fills each task up to the grain. */
    static <T> List<List<T>> pack(List<T> items, ToDoubleFunction<T> cost, double grain) {
        List<List<T>> tasks = new ArrayList<>();
        double load = 0;
        for (T item : items.stream()
                .sorted(Comparator.comparingDouble(cost).reversed())
                .toList()) {
            if (tasks.isEmpty() || load + cost.applyAsDouble(item) > grain) {
                tasks.add(new ArrayList<>());
                load = 0;
            }
            tasks.get(tasks.size() - 1).add(item);
            load += cost.applyAsDouble(item);
        }
        return tasks;
    }
}
