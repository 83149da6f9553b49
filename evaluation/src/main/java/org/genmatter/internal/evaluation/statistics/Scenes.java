package org.genmatter.internal.evaluation.statistics;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.genmatter.internal.core.math.RandomKey;

/** Videos of one scene are not independent, so intervals and tests take each scene as one observation. */
public record Scenes(Map<String, String> byVideo) implements Serializable {
    public static final Scenes DISTINCT = new Scenes(Map.of());

    /** Each scene's weighted mean, and its total weight. */
    public record Pooled(double[] means, double[] weights) {}

    /** A video with no scene is one by itself. */
    public String of(String video) {
        return byVideo.getOrDefault(video, video);
    }

    /** Pools a value for each video. The scenes come in the order of their first videos. */
    public Pooled pool(Collection<String> videos, ToDoubleFunction<String> value, ToDoubleFunction<String> weight) {
        Map<String, List<String>> members =
                videos.stream().collect(Collectors.groupingBy(this::of, LinkedHashMap::new, Collectors.toList()));
        Pooled pooled = new Pooled(new double[members.size()], new double[members.size()]);
        int scene = 0;
        for (List<String> group : members.values()) {
            double total = group.stream().mapToDouble(weight).sum();
            pooled.means[scene] = group.stream()
                    .mapToDouble(video -> weight.applyAsDouble(video) / total * value.applyAsDouble(video))
                    .sum();
            pooled.weights[scene++] = total;
        }
        return pooled;
    }

    /**
     * Deals the scenes out evenly and at random, and returns each video's fold, from zero. The same videos get the same
     * folds.
     */
    public Map<String, Integer> folds(Collection<String> videos, int count) {
        List<String> scenes = videos.stream().map(this::of).distinct().sorted().toList();
        int[] order = RandomKey.of(0).child("folds").draws().indices(scenes.size(), scenes.size());
        return videos.stream()
                .distinct()
                .collect(Collectors.toMap(
                        video -> video, video -> order[Collections.binarySearch(scenes, of(video))] % count));
    }
}
