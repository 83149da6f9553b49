package org.genmatter.internal.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;

/**
 * The intervals and tests of one benchmark's series. They are computed on the executors.
 *
 * @param seeds how many each config was asked to run
 * @param references the configs that every other is compared with: the first one, and the baselines
 */
record SeriesStatistics(
        int videos,
        Map<String, Integer> seeds,
        Map<String, Double> people,
        List<String> references,
        List<String> relabelled,
        Scenes scenes)
        implements Serializable {
    static SeriesStatistics of(Experiment experiment) {
        return new SeriesStatistics(
                experiment.videos().size(),
                experiment.methods().stream()
                        .collect(Collectors.toMap(
                                Method::name,
                                method -> experiment.seedsOf(method).size())),
                experiment.humanAnswers(),
                Stream.concat(Stream.of(experiment.methods().get(0).name()), experiment.baselines().stream())
                        .toList(),
                experiment.relabelled(),
                experiment.scenes());
    }

    List<SummaryRow> summarize(Series series) {
        int fewest = Arrays.stream(series.seeds()).min().orElse(0);
        boolean everySeed = fewest == seeds.getOrDefault(series.config(), 0);
        Scenes.Pooled pooled = scenes.pool(series.videos(), series.values(), series.objects());
        SummaryRow mean = new SummaryRow(
                series.benchmark(),
                series.config(),
                series.metric(),
                Estimate.ofMean(pooled.means(), pooled.weights()),
                series.videos().size(),
                fewest,
                everySeed && series.videos().size() == videos,
                new Significance(Double.NaN, Double.NaN));
        int[] answered = IntStream.range(0, series.values().length)
                .filter(i -> people.containsKey(series.videos().get(i)))
                .toArray();
        if (!series.metric().equals(Metrics.ANSWER) || answered.length == 0) {
            return List.of(mean);
        }
        double[] model =
                Arrays.stream(answered).mapToDouble(i -> series.values()[i]).toArray();
        double[] theirs = Arrays.stream(answered)
                .mapToDouble(i -> requireNonNull(people.get(series.videos().get(i))))
                .toArray();
        return List.of(
                mean,
                new SummaryRow(
                        series.benchmark(),
                        series.config(),
                        Metrics.HUMAN_CORRELATION,
                        Estimate.ofSquaredCorrelation(model, theirs),
                        model.length,
                        fewest,
                        everySeed && model.length == videos,
                        Significance.ofCorrelation(model, theirs)));
    }

    List<Object[]> differences(Series series, List<Series> others) {
        return others.stream()
                .filter(reference -> reference.benchmark().equals(series.benchmark())
                        && reference.metric().equals(series.metric())
                        && !reference.config().equals(series.config())
                        && Metrics.comparable(
                                series.metric(),
                                relabelled.contains(series.config()),
                                relabelled.contains(reference.config())))
                .flatMap(reference -> Paired.of(reference.byVideo(), series.byVideo(), scenes).stream()
                        .map(paired -> new Object[] {
                            series.benchmark(),
                            series.config(),
                            reference.config(),
                            series.metric(),
                            paired.estimate().value(),
                            SummaryRow.known(paired.estimate().low()),
                            SummaryRow.known(paired.estimate().high()),
                            paired.differences().size(),
                            paired.wins(),
                            paired.losses(),
                            SummaryRow.known(paired.test().t()),
                            SummaryRow.known(paired.test().p())
                        }))
                .toList();
    }
}
