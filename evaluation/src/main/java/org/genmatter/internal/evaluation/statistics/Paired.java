package org.genmatter.internal.evaluation.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The differences between two sets of values over the videos that both have, each video counting once. */
public record Paired(Map<String, Double> differences, Estimate estimate, Significance test) {
    /** Smaller differences are rounding. */
    private static final double TIE = 1e-9;

    /** The second minus the first, or nothing if they share no video. */
    public static Optional<Paired> of(Map<String, Double> first, Map<String, Double> second, Scenes scenes) {
        Map<String, Double> differences = new TreeMap<>();
        first.forEach((video, value) -> {
            Double other = second.get(video);
            if (other != null) {
                differences.put(video, Math.abs(other - value) < TIE ? 0 : other - value);
            }
        });
        double[] values =
                differences.values().stream().mapToDouble(value -> value).toArray();
        Scenes.Pooled pooled = scenes.pool(
                List.copyOf(differences.keySet()),
                values,
                Arrays.stream(values).map(value -> 1).toArray());
        return values.length == 0
                ? Optional.empty()
                : Optional.of(new Paired(
                        differences,
                        Estimate.ofMean(pooled.means(), pooled.weights()),
                        Significance.ofDifferences(pooled.means())));
    }

    public int wins() {
        return (int) differences.values().stream().filter(value -> value > 0).count();
    }

    public int losses() {
        return (int) differences.values().stream().filter(value -> value < 0).count();
    }
}
