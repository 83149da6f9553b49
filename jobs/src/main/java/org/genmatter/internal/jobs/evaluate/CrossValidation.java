package org.genmatter.internal.jobs.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.jobs.store.Manifest;

/** Chooses a config for each fold's videos, from its scores on the other folds alone. */
final class CrossValidation {
    private CrossValidation() {}

    /** A row of the table of folds. */
    public record Choice(String benchmark, String video, int fold, String config) implements Serializable {
        Object[] row() {
            return new Object[] {benchmark, video, fold, config};
        }
    }

    /** The metric whose values by video give a benchmark's headline. */
    static String source(Manifest.Part part) {
        return part.headline().equals(Metrics.HUMAN_CORRELATION) ? Metrics.ANSWER : part.headline();
    }

    /** Of two that score alike, the earlier is chosen. One that failed on some videos cannot win by lacking them. */
    static List<Choice> choose(Manifest.Part part, Map<String, Series> byConfig) {
        List<Series> candidates = part.samplers().stream()
                .filter(byConfig::containsKey)
                .map(byConfig::get)
                .toList();
        List<String> videos = candidates.stream()
                .flatMap(series -> series.videos().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        Map<String, Integer> folds =
                new Scenes(part.reading().scenes()).folds(videos, part.reading().folds());
        List<Choice> choices = new ArrayList<>();
        for (int fold = 0; fold < part.reading().folds(); fold++) {
            Integer held = fold;
            candidates.stream()
                    .map(series -> series.only(video -> !held.equals(folds.get(video))))
                    .filter(series -> !series.videos().isEmpty())
                    .map(series -> Map.entry(series, score(part, series)))
                    .filter(scored -> Double.isFinite(scored.getValue()))
                    .reduce(BinaryOperator.maxBy(Comparator.<Map.Entry<Series, Double>>comparingInt(
                                    scored -> scored.getKey().videos().size())
                            .thenComparing(Map.Entry::getValue)))
                    .ifPresent(best -> videos.stream()
                            .filter(video -> held.equals(folds.get(video)))
                            .forEach(video -> choices.add(new Choice(
                                    part.benchmark(), video, held, best.getKey().config()))));
        }
        return choices;
    }

    /** Each video's value of a metric under the config that was chosen for it. */
    static Series held(List<Choice> choices, String metric, Map<String, Series> byConfig) {
        Series held = new Series(Manifest.CROSS_VALIDATED, metric, new TreeMap<>());
        choices.forEach(choice -> Optional.ofNullable(byConfig.get(choice.config))
                .map(series -> series.videos().get(choice.video))
                .ifPresent(mean -> held.videos().put(choice.video, mean)));
        return held;
    }

    private static double score(Manifest.Part part, Series series) {
        Scenes scenes = new Scenes(part.reading().scenes());
        if (part.headline().equals(Metrics.HUMAN_CORRELATION)) {
            return series.only(part.humanAnswers()::containsKey).squaredCorrelation(part.humanAnswers(), scenes);
        }
        Scenes.Pooled pooled = series.pooled(scenes);
        return (part.reading().meaning(part.headline()).better() < 0 ? -1 : 1)
                * Vectors.dot(pooled.means(), pooled.weights())
                / Vectors.sum(pooled.weights());
    }
}
