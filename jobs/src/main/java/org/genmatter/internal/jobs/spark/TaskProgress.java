package org.genmatter.internal.jobs.spark;

import java.util.HashMap;
import java.util.Map;
import me.tongfei.progressbar.ProgressBar;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.LongAccumulator;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** A bar of the frames that tasks have counted. A running task's count arrives with its executor's heartbeat. */
final class TaskProgress extends SparkListener implements AutoCloseable {
    private final SparkContext context;
    private final LongAccumulator frames;
    private final ProgressBar bar;
    private final Map<Long, Long> byTask = new HashMap<>();

    TaskProgress(SparkContext context, String title, long total, String unit) {
        this.context = context;
        frames = context.longAccumulator("frames");
        bar = ProgressBars.of(title, total, unit);
        context.addSparkListener(this);
    }

    LongAccumulator accumulator() {
        return frames;
    }

    @Override
    public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate update) {
        CollectionConverters.asJava(update.accumUpdates()).forEach(task -> count((Long) task._1(), task._4()));
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        count(end.taskInfo().taskId(), end.taskInfo().accumulables());
    }

    synchronized void finish() {
        bar.stepTo(bar.getMax());
    }

    @Override
    public void close() {
        context.removeSparkListener(this);
        bar.close();
    }

    /** A retried task counts its frames again, so the sum is capped. */
    private synchronized void count(long task, Seq<AccumulableInfo> values) {
        for (AccumulableInfo value : CollectionConverters.asJava(values)) {
            if (value.id() == frames.id() && value.update().isDefined()) {
                byTask.merge(task, (Long) value.update().get(), Math::max);
            }
        }
        bar.stepTo(Math.max(
                bar.getCurrent(),
                Math.min(
                        bar.getMax(),
                        byTask.values().stream().mapToLong(count -> count).sum())));
    }
}
