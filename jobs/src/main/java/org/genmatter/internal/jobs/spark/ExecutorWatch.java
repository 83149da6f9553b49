package org.genmatter.internal.jobs.spark;

import java.util.HashSet;
import java.util.Set;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.collection.immutable.Map$;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Ends each executor that reports itself broken. Some CUDA errors last as long as their process, so a machine's first
 * is replaced. A later one is not, unless it is the last: that one stays, and its tasks' failures end the run.
 */
final class ExecutorWatch extends SparkListener {
    private static final Logger LOG = LoggerFactory.getLogger(ExecutorWatch.class);

    private final SparkContext context;
    private final Set<String> ended = new HashSet<>();
    private final Set<String> hosts = new HashSet<>();

    ExecutorWatch(SparkContext context) {
        this.context = context;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        String executor = end.taskInfo().executorId();
        if (!(end.reason() instanceof ExceptionFailure failure)
                || !failure.className().equals(BrokenExecutor.class.getName())
                || ended.contains(executor)) {
            return;
        }
        boolean replaced = hosts.add(end.taskInfo().host());
        long others = CollectionConverters.asJava(context.getExecutorIds()).stream()
                .filter(other -> !other.equals(executor) && !ended.contains(other))
                .count();
        if (replaced || others > 0) {
            LOG.warn("Ending executor {}. {}", executor, failure.description());
            ended.add(executor);
            // Spark's own killExecutor would ask for no executors at all, where their number was never set.
            if (!replaced && !context.getConf().getBoolean("spark.dynamicAllocation.enabled", false)) {
                context.requestTotalExecutors((int) others, 0, Map$.MODULE$.empty());
            }
            context.killAndReplaceExecutor(executor);
        }
    }
}
