package org.genmatter.internal.jobs.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.apache.commons.lang3.tuple.Pair;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.LongAccumulator;

/**
 * Spreads work over the executors, the longest first and the short in batches, and shows its progress.
 *
 * @param usesGpu whether its tasks hold a share of a GPU
 */
public record TaskPacker(JavaSparkContext context, boolean usesGpu) {
    private static final int TASKS_PER_CORE = 16;
    /**
     * Executors may still be starting when the work is divided, so a cluster is taken to have at least this many cores.
     */
    private static final int LEAST_CLUSTER_CORES = 64;

    public TaskPacker(JavaSparkContext context) {
        this(context, false);
    }

    /** Whether the running task may have run before. */
    public static boolean isRetry() {
        TaskContext task = TaskContext.get();
        return task.attemptNumber() > 0 || Boolean.parseBoolean(task.getLocalProperty(Tasks.REPEATED));
    }

    /** How many of its tasks can run at once. */
    public int slots() {
        int cores = context.isLocal()
                ? context.defaultParallelism()
                : Math.max(
                        context.defaultParallelism(),
                        context.getConf().getInt("spark.executor.instances", 1)
                                * context.getConf().getInt("spark.executor.cores", 1));
        return usesGpu ? Gpus.slots(context.getConf(), cores) : cores;
    }

    /** The cost at which work is worth a task of its own. */
    public double grain(double totalCost) {
        return totalCost
                / (TASKS_PER_CORE
                        * (context.isLocal()
                                ? context.defaultParallelism()
                                : Math.max(LEAST_CLUSTER_CORES, context.defaultParallelism())));
    }

    /** One task's work, which reports each frame or unit that it gets through. */
    public interface TaskWork<T, R> extends Serializable {
        List<R> apply(List<T> items, IntConsumer progress);
    }

    /**
     * What a progress bar counts.
     *
     * @param unit the plural of its name
     */
    public record Steps<T>(String unit, ToIntFunction<T> count) {}

    /**
     * What is done about a task that fails every time: each of its parts gets a task of its own, and one that fails
     * alone is given up.
     *
     * @param giveUp gives the results of an item, from the reason
     */
    public record Rescue<T, R>(Function<T, List<T>> parts, BiFunction<T, String, List<R>> giveUp) {}

    /** Runs Spark jobs under a description, which Spark's UI shows. */
    public <R> R described(String description, Supplier<R> jobs) {
        String before = context.getLocalProperty("spark.job.description");
        context.setJobDescription(description);
        try {
            return jobs.get();
        } finally {
            context.setJobDescription(before);
        }
    }

    /** Runs a function on every item and gathers the results. */
    public <T, R> List<R> run(String title, List<T> items, ToDoubleFunction<T> cost, FlatMapFunction<T, R> work) {
        return run(
                title, pack(items, cost, grain(items.stream().mapToDouble(cost).sum())), each(work));
    }

    /** The same in fewer tasks, for items that take little longer than a task takes to start. */
    public <T, R> List<R> runBrief(String title, List<T> items, ToDoubleFunction<T> cost, FlatMapFunction<T, R> work) {
        return run(
                title,
                pack(items, cost, items.stream().mapToDouble(cost).sum() / (2 * context.defaultParallelism())),
                each(work));
    }

    /** The same, with a progress bar. A task counts as all of its steps once it is done, whatever it reported. */
    public <T, R> List<R> run(
            String title,
            List<T> items,
            ToDoubleFunction<T> cost,
            Steps<T> steps,
            TaskWork<T, R> work,
            Rescue<T, R> rescue) {
        if (items.isEmpty()) {
            return List.of();
        }
        Function<List<T>, Pair<List<T>, Integer>> counted =
                task -> Pair.of(task, task.stream().mapToInt(steps.count).sum());
        List<Pair<List<T>, Integer>> tasks = pack(
                        items, cost, grain(items.stream().mapToDouble(cost).sum()))
                .stream()
                .map(counted)
                .toList();
        try (TaskProgress progress = new TaskProgress(
                context.sc(), title, tasks.stream().mapToLong(Pair::getValue).sum(), steps.unit)) {
            LongAccumulator done = progress.accumulator();
            Tasks<Pair<List<T>, Integer>, R> job = new Tasks<>(
                    context,
                    usesGpu,
                    task -> {
                        AtomicInteger left = new AtomicInteger(task.getValue());
                        IntConsumer count = some -> done.add(Math.max(0, Math.min(some, left.getAndAdd(-some))));
                        List<R> own = work.apply(task.getKey(), count);
                        count.accept(left.get());
                        return own.iterator();
                    },
                    (task, why) -> {
                        List<T> parts = task.getKey().stream()
                                .flatMap(item -> rescue.parts.apply(item).stream())
                                .toList();
                        return Optional.of(
                                parts.size() > 1
                                        ? new Tasks.Rescued<>(
                                                parts.stream()
                                                        .map(part -> counted.apply(List.of(part)))
                                                        .toList(),
                                                List.of())
                                        : new Tasks.Rescued<>(List.of(), rescue.giveUp.apply(parts.get(0), why)));
                    });
            List<R> results = described(title, () -> job.run(tasks));
            progress.finish();
            return results;
        }
    }

    private <T, R> List<R> run(String title, List<T> tasks, FlatMapFunction<T, R> work) {
        return described(title, () -> new Tasks<>(context, usesGpu, work, (task, why) -> Optional.empty()).run(tasks));
    }

    private static <T, R> FlatMapFunction<List<T>, R> each(FlatMapFunction<T, R> work) {
        return items -> {
            List<R> results = new ArrayList<>();
            for (T item : items) {
                work.call(item).forEachRemaining(results::add);
            }
            return results.iterator();
        };
    }

    /** Fills each task up to the grain, with neighbours staying together, and puts the longest task first. */
    static <T> List<List<T>> pack(List<T> items, ToDoubleFunction<T> cost, double grain) {
        List<List<T>> tasks = new ArrayList<>();
        List<T> open = new ArrayList<>();
        double load = 0;
        for (T item : items) {
            double own = cost.applyAsDouble(item);
            if (own > grain) {
                tasks.add(List.of(item));
                continue;
            }
            if (open.isEmpty() || load + own > grain) {
                open = new ArrayList<>();
                tasks.add(open);
                load = 0;
            }
            open.add(item);
            load += own;
        }
        return tasks.stream()
                .map(task -> Pair.of(task, task.stream().mapToDouble(cost).sum()))
                .sorted(Map.Entry.<List<T>, Double>comparingByValue().reversed())
                .map(Pair::getKey)
                .toList();
    }
}
