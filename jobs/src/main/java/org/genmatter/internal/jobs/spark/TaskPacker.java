package org.genmatter.internal.jobs.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import me.tongfei.progressbar.ProgressBar;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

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

    /** Runs a function on every item and gathers the results. Work with no title has no progress bar. */
    public <T, R> List<R> run(String title, List<T> items, ToDoubleFunction<T> cost, FlatMapFunction<T, R> work) {
        if (items.isEmpty()) {
            return List.of();
        }
        double total = items.stream().mapToDouble(cost).sum();
        List<List<T>> tasks = pack(items, cost, grain(total));
        JavaRDD<R> results =
                context.parallelize(tasks, tasks.size()).flatMap(List::iterator).flatMap(work);
        if (title.isEmpty()) {
            return results.collect();
        }
        try (ProgressBar bar = ProgressBars.of(title, 100)) {
            SparkListener listener = progress(
                    bar,
                    tasks.stream()
                            .mapToDouble(task ->
                                    100 * task.stream().mapToDouble(cost).sum() / total)
                            .toArray());
            context.sc().addSparkListener(listener);
            try {
                List<R> gathered = results.collect();
                bar.stepTo(100);
                return gathered;
            } finally {
                context.sc().removeSparkListener(listener);
            }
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

    private static SparkListener progress(ProgressBar bar, double[] percentages) {
        double[] done = new double[percentages.length];
        long since = System.currentTimeMillis();
        return new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                int index = end.taskInfo().index();
                if (end.taskInfo().successful() && end.taskInfo().launchTime() >= since && index < done.length) {
                    done[index] = percentages[index];
                    bar.stepTo(Math.max(
                            bar.getCurrent(), (long) Arrays.stream(done).sum()));
                }
            }
        };
    }
}
