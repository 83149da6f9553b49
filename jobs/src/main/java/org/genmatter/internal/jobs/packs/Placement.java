package org.genmatter.internal.jobs.packs;

import java.io.Serializable;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/**
 * Where a unit ran.
 *
 * @param attempt its task's attempt, which Spark counts from zero
 */
public record Placement(String executor, String host, int attempt) implements Serializable {
    /** The driver holds one for each unit, so they share their text. */
    public Placement {
        executor = executor.intern();
        host = host.intern();
    }

    public static Placement ofThisTask() {
        SparkEnv spark = SparkEnv.get();
        return new Placement(
                spark.executorId(),
                spark.blockManager().blockManagerId().host(),
                TaskContext.get().attemptNumber());
    }
}
