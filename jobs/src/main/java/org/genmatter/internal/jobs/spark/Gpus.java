package org.genmatter.internal.jobs.spark;

import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.resource.ResourceProfile;
import org.apache.spark.resource.ResourceProfileBuilder;
import org.apache.spark.resource.TaskResourceRequests;
import org.genmatter.internal.core.kernel.Hardware;

/**
 * Gives a share of a GPU only to the stages that use one, through Spark's task resource profiles. Those need a cluster
 * with a fixed set of executors. Anywhere else, every task gets what the configuration says.
 */
public final class Gpus {
    private static final String TASK_SHARE = "spark.task.resource.gpu.amount";

    /** Where the share is kept, once it no longer applies to every task. */
    private static final String STAGE_SHARE = "spark.genmatter.task.gpu.amount";

    private Gpus() {}

    /** Takes the share from the stages that have no profile, which are the queries. RAPIDS needs it for those. */
    static void reserve(SparkConf conf) {
        if (byStage(conf) && conf.contains(TASK_SHARE) && !Rapids.isOn(conf)) {
            conf.set(STAGE_SHARE, conf.get(TASK_SHARE)).remove(TASK_SHARE);
        }
    }

    /** Whether a task can have a GPU. */
    public static boolean exist(JavaSparkContext context) {
        return share(context.getConf()) > 0
                || (context.isLocal() && Hardware.local().assignedGpu().isPresent());
    }

    /** How many tasks can use a GPU at once, given how many can run at all. */
    static int slots(SparkConf conf, int tasks) {
        double ofExecutor = conf.getDouble("spark.executor.resource.gpu.amount", 1) / share(conf);
        return (int) Math.max(1, tasks * Math.min(1, ofExecutor / conf.getInt("spark.executor.cores", 1)));
    }

    /** The profile of a stage, where one is needed and the cluster takes it. */
    static Optional<ResourceProfile> profile(SparkConf conf, boolean usesGpu) {
        if (!byStage(conf) || share(conf) == 0 || usesGpu == conf.contains(TASK_SHARE)) {
            return Optional.empty();
        }
        TaskResourceRequests requests = new TaskResourceRequests().cpus(conf.getInt("spark.task.cpus", 1));
        return Optional.of(new ResourceProfileBuilder()
                .require(usesGpu ? requests.resource("gpu", share(conf)) : requests)
                .build());
    }

    private static boolean byStage(SparkConf conf) {
        return conf.get("spark.master").matches("yarn|(spark|k8s)://.+")
                && !conf.getBoolean("spark.dynamicAllocation.enabled", false);
    }

    /** The share of a GPU that a task which uses one gets, or zero if the configuration gives none. */
    public static double share(SparkConf conf) {
        return conf.getDouble(TASK_SHARE, conf.getDouble(STAGE_SHARE, 0));
    }
}
