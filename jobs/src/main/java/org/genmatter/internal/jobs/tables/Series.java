package org.genmatter.internal.jobs.tables;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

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
    /** Every series of some scores, with each video's seeds averaged. */
    static List<Series> of(List<UnitScore> scores) {
        return scores.stream()
                .collect(Collectors.groupingBy(
                        score -> List.of(score.benchmark(), score.config(), score.metric()),
                        LinkedHashMap::new,
                        Collectors.groupingBy(UnitScore::video, TreeMap::new, Collectors.toList())))
                .entrySet()
                .stream()
                .map(series -> of(series.getKey(), series.getValue()))
                .toList();
    }

    private static Series of(List<String> names, Map<String, List<UnitScore>> byVideo) {
        Collection<List<UnitScore>> videos = byVideo.values();
        return new Series(
                names.get(0),
                names.get(1),
                names.get(2),
                List.copyOf(byVideo.keySet()),
                videos.stream()
                        .mapToDouble(seeds -> seeds.stream()
                                .mapToDouble(UnitScore::value)
                                .average()
                                .orElseThrow())
                        .toArray(),
                videos.stream()
                        .mapToDouble(seeds -> seeds.stream()
                                .mapToInt(UnitScore::objects)
                                .max()
                                .orElseThrow())
                        .toArray(),
                videos.stream().mapToInt(List::size).toArray());
    }

    Map<String, Double> byVideo() {
        Map<String, Double> map = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(videos.get(i), values[i]);
        }
        return map;
    }
}
