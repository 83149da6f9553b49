package org.genmatter.internal.jobs.stages;

import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/** Keeps a task that kills its executor every time, as a native crash would, from ending the whole run. */
final class RetryGuard {
    private RetryGuard() {}

    /** Whether one more failure of the running task would make Spark abandon the job. */
    static boolean exhausted() {
        int attempt = TaskContext.get().attemptNumber();
        return attempt > 1 && attempt + 1 >= allowed();
    }

    /** Whether the next attempt would give up, so that this one is the last that can say what went wrong. */
    static boolean last() {
        int attempt = TaskContext.get().attemptNumber();
        return attempt > 0 && attempt + 2 >= allowed();
    }

    private static int allowed() {
        return SparkEnv.get().conf().getInt("spark.task.maxFailures", 4);
    }

    static Outcome givenUp(Unit unit) {
        return new Outcome(
                unit,
                Outcome.Status.FAILED,
                null,
                "Its task failed " + TaskContext.get().attemptNumber() + " times. The executors' logs say why.",
                false);
    }
}
