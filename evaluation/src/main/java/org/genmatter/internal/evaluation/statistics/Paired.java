package org.genmatter.internal.evaluation.statistics;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The differences between two methods, video by video. Their mean weighs the videos as the methods' own means do. */
public record Paired(Map<String, Double> differences, Estimate estimate, Significance test) {
    /** Smaller differences are rounding. */
    private static final double TIE = 1e-9;

    /** The mean of some differences by video, or nothing if there are none. */
    public static Optional<Paired> of(Map<String, Double> byVideo, ToDoubleFunction<String> weight, Scenes scenes) {
        if (byVideo.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> differences = withTies(byVideo);
        Scenes.Pooled pooled =
                scenes.pool(differences.keySet(), video -> requireNonNull(differences.get(video)), weight);
        Jackknife mean = Jackknife.ofMean(pooled.means(), pooled.weights());
        return Optional.of(new Paired(differences, mean.estimate(), mean.test()));
    }

    /** Some differences by video, with a statistic that is not their mean. */
    public static Paired of(Map<String, Double> byVideo, Jackknife statistic) {
        return new Paired(withTies(byVideo), statistic.estimate(), statistic.test());
    }

    public int wins() {
        return (int) differences.values().stream().filter(value -> value > 0).count();
    }

    public int losses() {
        return (int) differences.values().stream().filter(value -> value < 0).count();
    }

    private static Map<String, Double> withTies(Map<String, Double> byVideo) {
        Map<String, Double> differences = new TreeMap<>(byVideo);
        differences.replaceAll((video, value) -> Math.abs(value) < TIE ? 0 : value);
        return differences;
    }
}
