package org.genmatter.internal.jobs.tables;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.max;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.genmatter.internal.evaluation.metrics.Metrics;

/** The metric queries. They are plain expressions over flat columns, which RAPIDS can run on a GPU. */
final class Queries {
    private Queries() {}

    /** Each unit's value of each metric, as a mean over frames and then over objects, and the number of those. */
    public static Dataset<Row> perVideo(Dataset<Row> frames) {
        return frames.groupBy("benchmark", "config", "video", "seed", "metric", "object")
                .agg(avg("value").as("value"))
                .groupBy("benchmark", "config", "video", "seed", "metric")
                .agg(avg("value").as("value"), count("object").as("objects"));
    }

    /** Each video's values, averaged over its seeds. */
    public static Dataset<Row> overSeeds(Dataset<Row> perVideo) {
        return perVideo.groupBy("benchmark", "config", "metric", "video")
                .agg(
                        avg("value").as("value"),
                        max("objects").as("objects"),
                        count("seed").as("seeds"));
    }

    /** Each chain's answer beside the people's, given as benchmark, video and human_percent_same. */
    public static Dataset<Row> judgments(Dataset<Row> perVideo, Dataset<Row> people) {
        return perVideo.where(col("metric").equalTo(Metrics.ANSWER))
                .withColumnRenamed("value", Metrics.ANSWER)
                .join(people, new String[] {"benchmark", "video"}, "left");
    }
}
