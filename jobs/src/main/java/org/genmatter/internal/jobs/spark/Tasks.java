package org.genmatter.internal.jobs.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Runs tasks as Spark jobs, and outlives one that fails every time, as a native crash would. Only Spark knows which
 * attempts were failures and which were merely killed, so this waits for Spark to abandon the job. It then keeps the
 * finished tasks' results, and runs the others again.
 *
 * @param rescue is given the task that failed and the reason, and returns what to run or to report in its place
 */
record Tasks<T, R>(
        JavaSparkContext context,
        boolean usesGpu,
        FlatMapFunction<T, R> work,
        BiFunction<T, String, Optional<Rescued<T, R>>> rescue) {
    /** A property of the tasks of a job that takes an abandoned one's place. */
    static final String REPEATED = "genmatter.repeated";

    private static final Pattern ABANDONED = Pattern.compile("Task (\\d+) in stage \\S+ failed (\\d+) times");

    record Rescued<T, R>(List<T> tasks, List<R> results) {}

    /** The results, in the order of the tasks unless one had to be rescued. */
    List<R> run(List<T> tasks) {
        List<R> results = new ArrayList<>();
        boolean repeated = false;
        for (List<T> left = tasks; !left.isEmpty(); repeated = true) {
            SortedMap<Integer, List<R>> finished = new ConcurrentSkipListMap<>();
            List<T> again = new ArrayList<>();
            try {
                submit(left, finished, repeated);
            } catch (Exception e) {
                // Spark throws its checked exception undeclared.
                Matcher abandoned = ABANDONED.matcher(String.valueOf(e.getMessage()));
                if (!abandoned.find() || ExceptionUtils.indexOfType(e, BrokenExecutor.class) >= 0) {
                    throw e;
                }
                int guilty = Integer.parseInt(abandoned.group(1));
                Optional<Rescued<T, R>> rescued = rescue.apply(
                        left.get(guilty),
                        "Its task failed " + abandoned.group(2) + " times. The executors' logs say why.");
                if (rescued.isEmpty()) {
                    throw e;
                }
                finished.put(guilty, rescued.get().results);
                IntStream.range(0, left.size())
                        .filter(task -> !finished.containsKey(task))
                        .mapToObj(left::get)
                        .forEach(again::add);
                again.addAll(rescued.get().tasks);
            }
            finished.values().forEach(results::addAll);
            left = again;
        }
        return results;
    }

    private void submit(List<T> tasks, Map<Integer, List<R>> finished, boolean repeated) {
        context.setLocalProperty(REPEATED, String.valueOf(repeated));
        FlatMapFunction<T, R> sent = work;
        JavaRDD<List<R>> plain = context.parallelize(tasks, tasks.size()).map(task -> {
            BrokenExecutor.requireSound();
            List<R> results = new ArrayList<>();
            sent.call(task).forEachRemaining(results::add);
            return results;
        });
        JavaRDD<List<R>> rdd = Gpus.profile(context.getConf(), usesGpu)
                .map(plain::withResources)
                .orElse(plain);
        context.sc()
                .runJob(
                        rdd.rdd(),
                        (Function1<scala.collection.Iterator<List<R>>, List<R>> & Serializable)
                                scala.collection.Iterator::next,
                        (Object task, List<R> results) -> {
                            finished.put((Integer) task, results);
                            return BoxedUnit.UNIT;
                        },
                        rdd.classTag());
    }
}
