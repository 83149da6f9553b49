package org.genmatter.internal.evaluation.statistics;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Videos of one scene are not independent, so intervals and tests take each scene as one observation. */
public record Scenes(Map<String, String> byVideo) implements Serializable {
    public static final Scenes DISTINCT = new Scenes(Map.of());

    /** Each scene's weighted mean, and its total weight. */
    public record Pooled(double[] means, double[] weights) {}

    /** Pools a value for each video. A video with no scene is one by itself. */
    public Pooled pool(List<String> videos, double[] values, double[] weights) {
        Map<String, List<Integer>> members = IntStream.range(0, values.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> byVideo.getOrDefault(videos.get(i), videos.get(i)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Pooled pooled = new Pooled(new double[members.size()], new double[members.size()]);
        int scene = 0;
        for (List<Integer> group : members.values()) {
            double total = group.stream().mapToDouble(i -> weights[i]).sum();
            pooled.means[scene] = group.stream()
                    .mapToDouble(i -> weights[i] / total * values[i])
                    .sum();
            pooled.weights[scene++] = total;
        }
        return pooled;
    }
}
