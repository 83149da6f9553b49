package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;
import static org.genmatter.internal.jobs.evaluate.SeriesStatistics.known;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Jackknife;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Variation;

/** The paired differences and the effects of one benchmark's configs in one metric. */
final class Contrasts {
    private static final String UNREAD = "not read";

    private final Manifest.Part part;
    private final String metric;
    private final Map<String, Series> byConfig;
    private final Variation variation;
    private final Scenes scenes;

    /** Two series on the videos that both have under one definition. */
    private record Both(Series ours, Series theirs) {}

    Contrasts(Manifest.Part part, String metric, Map<String, Series> byConfig) {
        this.part = part;
        this.metric = metric;
        this.byConfig = byConfig;
        variation = new Variation(part);
        scenes = new Scenes(part.reading().scenes());
    }

    /** Every config against the first and the baselines, and then those that differ in one key. */
    List<Object[]> differences() {
        Map<Variation.Pair, String> keys = new LinkedHashMap<>();
        for (String config : part.rows()) {
            Stream.concat(part.rows().stream().limit(1), part.reading().baselines().stream())
                    .filter(reference -> !reference.equals(config))
                    .forEach(reference -> keys.put(new Variation.Pair(config, reference), ""));
        }
        variation.keys().forEach(key -> variation.pairs(key).forEach(pair -> keys.put(pair, key)));
        List<Object[]> rows = new ArrayList<>();
        keys.forEach((pair, key) -> {
            List<Both> both = shared(List.of(pair));
            boolean unread = variation.differOnlyIn(pair, part.reading().unread());
            measure(both)
                    .forEach((name, paired) -> rows.add(row(
                            new Object[] {
                                part.benchmark(),
                                pair.config(),
                                pair.reference(),
                                name,
                                known(paired.estimate().value())
                            },
                            paired,
                            unread,
                            both.get(0).ours.rules(),
                            key)));
        });
        return rows;
    }

    /** Each value of a key against its first, averaged within each video over the other keys. */
    List<Object[]> effects() {
        List<Object[]> rows = new ArrayList<>();
        for (String key : variation.keys()) {
            boolean unread = part.reading().unread().contains(key);
            for (List<Variation.Pair> pairs : variation.effects(key)) {
                List<Both> both = shared(pairs);
                String value = variation.value(pairs.get(0).config(), key);
                String reference = variation.value(pairs.get(0).reference(), key);
                measure(both)
                        .forEach((name, paired) -> rows.add(row(
                                new Object[] {
                                    part.benchmark(),
                                    key,
                                    value,
                                    reference,
                                    name,
                                    unread ? null : known(paired.estimate().value())
                                },
                                paired,
                                unread,
                                both.size())));
            }
        }
        return rows;
    }

    /** A key that was not read was not tested, so it gets no interval and no p. */
    private static Object[] row(Object[] names, Paired paired, boolean unread, Object... more) {
        Estimate estimate = unread ? Estimate.of(0) : paired.estimate();
        Significance test = unread ? Significance.NONE : paired.test();
        return Stream.of(
                        names,
                        new Object[] {
                            known(estimate.low()),
                            known(estimate.high()),
                            paired.differences().size(),
                            paired.wins(),
                            paired.losses(),
                            known(test.t()),
                            known(test.p())
                        },
                        more,
                        new Object[] {unread ? UNREAD : ""})
                .flatMap(Arrays::stream)
                .toArray();
    }

    private List<Both> shared(List<Variation.Pair> pairs) {
        List<Both> all = new ArrayList<>();
        for (Variation.Pair pair : pairs) {
            Series ours = byConfig.get(pair.config());
            Series theirs = byConfig.get(pair.reference());
            if (ours != null && theirs != null) {
                Predicate<String> alike = video -> ours.videos().containsKey(video)
                        && theirs.videos().containsKey(video)
                        && ours.at(video).definition().equals(theirs.at(video).definition());
                all.add(new Both(ours.only(alike), theirs.only(alike)));
            }
        }
        all.removeIf(both -> both.ours.videos().isEmpty());
        return all;
    }

    /** By metric: this one, and for answers also their r² with people's. */
    private Map<String, Paired> measure(List<Both> pairs) {
        Map<String, Paired> found = new TreeMap<>();
        Map<String, Integer> objects = new HashMap<>();
        pairs.forEach(
                both -> both.ours.videos().forEach((video, mean) -> objects.merge(video, mean.objects(), Math::max)));
        Paired.of(byVideo(pairs, Series::value), video -> requireNonNull(objects.get(video)), scenes)
                .ifPresent(paired -> found.put(metric, paired));
        if (metric.equals(Metrics.ANSWER)) {
            correlation(pairs).ifPresent(paired -> found.put(Metrics.HUMAN_CORRELATION, paired));
        }
        return found;
    }

    /** The difference in r², on the stimuli that every pair has. A video is won by coming closer to people. */
    private Optional<Paired> correlation(List<Both> pairs) {
        Map<String, Double> people = part.humanAnswers();
        Predicate<String> everywhere = video -> people.containsKey(video)
                && pairs.stream().allMatch(both -> both.ours.videos().containsKey(video));
        List<Both> answered = pairs.stream()
                .map(both -> new Both(both.ours.only(everywhere), both.theirs.only(everywhere)))
                .toList();
        Map<String, Double> closer = byVideo(
                answered, (series, video) -> -Math.abs(series.value(video) - requireNonNull(people.get(video))));
        if (closer.isEmpty()) {
            return Optional.empty();
        }
        double[] human = answered.get(0).ours.answers(people, scenes)[1];
        Function<Function<Both, Series>, List<double[]>> side = one -> answered.stream()
                .map(both -> one.apply(both).pooled(scenes).means())
                .toList();
        List<double[]> ours = side.apply(Both::ours);
        List<double[]> theirs = side.apply(Both::theirs);
        Jackknife difference = Jackknife.of(
                human.length,
                sample -> meanSquaredCorrelation(ours, human, sample) - meanSquaredCorrelation(theirs, human, sample));
        return Optional.of(Paired.of(closer, difference)).filter(paired -> Double.isFinite(difference.value()));
    }

    private static double meanSquaredCorrelation(List<double[]> models, double[] people, int[] sample) {
        return models.stream()
                .mapToDouble(model -> Math.pow(Significance.correlation(model, people, sample), 2))
                .average()
                .orElseThrow();
    }

    private static Map<String, Double> byVideo(List<Both> pairs, ToDoubleBiFunction<Series, String> score) {
        return pairs.stream()
                .flatMap(both -> both.ours.videos().keySet().stream()
                        .map(video -> Map.entry(
                                video,
                                score.applyAsDouble(both.ours, video) - score.applyAsDouble(both.theirs, video))))
                .collect(Collectors.groupingBy(Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)));
    }
}
