package org.genmatter.internal.jobs.tables;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Row;

/** One config's values of one metric, a value for each video in the order of their names. */
record Series(
        String benchmark,
        String config,
        String metric,
        List<String> videos,
        double[] values,
        double[] objects,
        int[] seeds)
        implements Serializable {
    /** Gathers rows of {@link Queries#overSeeds}. */
    static Series of(Iterable<Row> group) {
        List<Row> rows = StreamSupport.stream(group.spliterator(), false)
                .sorted(Comparator.comparing(row -> row.<String>getAs("video")))
                .toList();
        Row first = rows.get(0);
        return new Series(
                first.getAs("benchmark"),
                first.getAs("config"),
                first.getAs("metric"),
                rows.stream().map(row -> row.<String>getAs("video")).toList(),
                rows.stream().mapToDouble(row -> row.<Double>getAs("value")).toArray(),
                rows.stream().mapToDouble(row -> row.<Long>getAs("objects")).toArray(),
                rows.stream()
                        .mapToInt(row -> row.<Long>getAs("seeds").intValue())
                        .toArray());
    }

    Map<String, Double> byVideo() {
        Map<String, Double> map = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(videos.get(i), values[i]);
        }
        return map;
    }
}
