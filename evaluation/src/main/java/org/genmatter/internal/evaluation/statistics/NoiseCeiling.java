package org.genmatter.internal.evaluation.statistics;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;

/**
 * The reliability of people's mean answers, which is the r² that a perfect model would reach with them. The answers are
 * split in halves many times, and the mean correlation of the halves is stepped up to the whole by the Spearman-Brown
 * formula.
 */
public final class NoiseCeiling {
    private static final int SPLITS = 1000;

    /**
     * One answer.
     *
     * @param participant empty text if that is not known
     */
    public record Trial(String stimulus, String participant, boolean same) {}

    private NoiseCeiling() {}

    /** Whole participants go to one half if there are several, and otherwise each stimulus's trials are split. */
    public static Optional<Double> of(List<Trial> trials) {
        boolean named = trials.stream().map(Trial::participant).distinct().count() > 1;
        List<String> stimuli =
                trials.stream().map(Trial::stimulus).distinct().sorted().toList();
        List<List<Trial>> ofGroups = List.copyOf(trials.stream()
                .collect(Collectors.groupingBy(
                        named ? Trial::participant : Trial::stimulus, TreeMap::new, Collectors.toList()))
                .values());
        Draws draws = RandomKey.of(0).child("halves").draws();
        return IntStream.range(0, SPLITS)
                .mapToDouble(split -> correlation(
                        stimuli,
                        named
                                ? halves(ofGroups, draws)
                                : ofGroups.stream()
                                        .flatMap(group -> halves(
                                                group.stream().map(List::of).toList(), draws)
                                                .stream())
                                        .toList()))
                .filter(Double::isFinite)
                .average()
                .stream()
                .mapToObj(r -> r <= 0 ? 0 : 2 * r / (1 + r))
                .findFirst();
    }

    /** Each trial with its half, where the trials of a group stay together. */
    private static List<Map.Entry<Trial, Integer>> halves(List<List<Trial>> groups, Draws draws) {
        int[] order = draws.indices(groups.size(), groups.size());
        return IntStream.range(0, order.length)
                .boxed()
                .flatMap(i -> groups.get(i).stream().map(trial -> Map.entry(trial, order[i] % 2)))
                .toList();
    }

    /** Over the stimuli that both halves have. It takes at least three. */
    private static double correlation(List<String> stimuli, List<Map.Entry<Trial, Integer>> split) {
        double[][] shares = new double[2][stimuli.size()];
        int[][] counts = new int[2][stimuli.size()];
        for (Map.Entry<Trial, Integer> entry : split) {
            int half = entry.getValue();
            int at = Collections.binarySearch(stimuli, entry.getKey().stimulus);
            counts[half][at]++;
            shares[half][at] += ((entry.getKey().same ? 1 : 0) - shares[half][at]) / counts[half][at];
        }
        int[] both = IntStream.range(0, stimuli.size())
                .filter(at -> counts[0][at] > 0 && counts[1][at] > 0)
                .toArray();
        return both.length < 3 ? Double.NaN : Significance.correlation(shares[0], shares[1], both);
    }
}
