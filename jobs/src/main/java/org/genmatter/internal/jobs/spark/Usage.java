package org.genmatter.internal.jobs.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.resource.TaskResourceRequest;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.slf4j.LoggerFactory;

/** Adds up the time for which tasks hold cores and GPUs, failed attempts included. */
public final class Usage extends SparkListener implements AutoCloseable {
    private static final double MILLIS_AN_HOUR = 3.6e6;

    private final JavaSparkContext context;
    private final Map<Integer, Double> gpusByStage = new HashMap<>();
    private final int cpus;
    private double taskMillis;
    private double gpuMillis;

    public Usage(JavaSparkContext context) {
        this.context = context;
        cpus = context.getConf().getInt("spark.task.cpus", 1);
        context.sc().addSparkListener(this);
    }

    @Override
    public synchronized void onStageSubmitted(SparkListenerStageSubmitted stage) {
        TaskResourceRequest gpu = context.sc()
                .resourceProfileManager()
                .resourceProfileFromId(stage.stageInfo().resourceProfileId())
                .taskResourcesJMap()
                .get("gpu");
        gpusByStage.put(stage.stageInfo().stageId(), gpu == null ? 0 : gpu.amount());
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
        taskMillis += (double) task.taskInfo().duration();
        gpuMillis += task.taskInfo().duration() * gpusByStage.getOrDefault(task.stageId(), 0.0);
    }

    /** The cost so far. Embedded Spark gives out no GPUs, so where its units used one, its tasks share that. */
    public Cost cost(boolean usedGpu) {
        try {
            context.sc().listenerBus().waitUntilEmpty();
        } catch (TimeoutException e) {
            LoggerFactory.getLogger(Usage.class)
                    .warn("Spark is slow to report its tasks, so the run's cost lacks the last of them.");
        }
        synchronized (this) {
            double gpus = context.isLocal() && usedGpu ? taskMillis * cpus / context.defaultParallelism() : gpuMillis;
            return new Cost(taskMillis * cpus / MILLIS_AN_HOUR, gpus / MILLIS_AN_HOUR);
        }
    }

    @Override
    public void close() {
        context.sc().removeSparkListener(this);
    }
}
