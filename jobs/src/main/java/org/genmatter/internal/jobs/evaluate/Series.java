package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.spark.sql.Row;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.genmatter.internal.jobs.store.Manifest;

/**
 * One config's values of one metric, with each video's seeds averaged.
 *
 * @param videos in the order of their names
 */
record Series(String config, String metric, SortedMap<String, Mean> videos) {
    /** A video's value, the numbers of its objects and seeds, and the name of the metric's definition there. */
    record Mean(double value, int objects, int seeds, String definition) {}

    /** The series in some rows of one benchmark and metric, by config. */
    static Map<String, Series> of(Iterator<Row> rows, Manifest.Reading reading) {
        Map<String, Series> all = new HashMap<>();
        rows.forEachRemaining(row -> {
            Series series = all.computeIfAbsent(
                    row.getAs("config"), config -> new Series(config, row.getAs("metric"), new TreeMap<>()));
            String video = row.getAs("video");
            series.videos.put(
                    video,
                    new Mean(
                            row.getAs("value"),
                            row.getAs("objects"),
                            row.getAs("seeds"),
                            reading.definition(series.config, series.metric, video)));
        });
        return all;
    }

    Mean at(String video) {
        return requireNonNull(videos.get(video));
    }

    double value(String video) {
        return at(video).value;
    }

    Series only(Predicate<String> kept) {
        SortedMap<String, Mean> some = new TreeMap<>(videos);
        some.keySet().removeIf(kept.negate());
        return new Series(config, metric, some);
    }

    /** Each scene's mean. A video weighs as much as it has objects. */
    Scenes.Pooled pooled(Scenes scenes) {
        return scenes.pool(videos.keySet(), this::value, video -> at(video).objects);
    }

    /** The model's answers and people's, by scene. People have answered on every video. */
    double[][] answers(Map<String, Double> people, Scenes scenes) {
        return new double[][] {
            pooled(scenes).means(),
            scenes.pool(videos.keySet(), video -> requireNonNull(people.get(video)), video -> 1)
                    .means()
        };
    }

    double squaredCorrelation(Map<String, Double> people, Scenes scenes) {
        double[][] both = answers(people, scenes);
        return Math.pow(Significance.correlation(both[0], both[1]), 2);
    }

    /** The definition that all its values have, if they have one. */
    String rules() {
        List<String> all =
                videos.values().stream().map(Mean::definition).distinct().toList();
        return all.size() == 1 ? all.get(0) : "mixed";
    }
}
