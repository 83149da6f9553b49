package org.genmatter.internal.jobs.evaluate;

import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;

/**
 * One config's values of one metric, with each video's seeds averaged.
 *
 * @param videos in the order of their names
 * @param references the values of the other configs that it is compared with, by config and video
 */
record Series(
        String benchmark,
        String config,
        String metric,
        SortedMap<String, Mean> videos,
        SortedMap<String, Map<String, Double>> references) {
    /** A video's value, and the numbers of its objects and seeds. */
    record Mean(double value, int objects, int seeds) {}

    static Series of(Row key, Iterator<Row> rows) {
        Series series =
                new Series(key.getString(0), key.getString(1), key.getString(2), new TreeMap<>(), new TreeMap<>());
        rows.forEachRemaining(row -> {
            String video = row.getAs("video");
            series.videos.put(video, new Mean(row.getAs("value"), row.getAs("objects"), row.getAs("seeds")));
            String reference = row.getAs("reference");
            if (reference != null && !reference.equals(series.config)) {
                series.references
                        .computeIfAbsent(reference, absent -> new TreeMap<>())
                        .put(video, row.getAs("reference_value"));
            }
        });
        return series;
    }

    double[] each(ToDoubleFunction<Mean> part) {
        return videos.values().stream().mapToDouble(part).toArray();
    }

    /** The videos whose names contain some text. */
    Series only(String part) {
        SortedMap<String, Mean> some = new TreeMap<>(videos);
        some.keySet().removeIf(video -> !video.contains(part));
        return new Series(benchmark, config, metric, some, references);
    }
}
