package org.genmatter.internal.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Csv;

/**
 * From the units' scores to means, intervals and paired differences. The bootstrap runs on the executors.
 *
 * @param folder where the CSV files go
 * @param tables takes each table's rows
 */
public record Evaluation(List<Experiment> experiments, Location folder, BiConsumer<Table, Stream<Object[]>> tables) {
    private static final int SUMMARY_CSV_COLUMNS = 8;

    private record Findings(List<SummaryRow> summary, List<Object[]> differences) implements Serializable {}

    public List<SummaryRow> run(TaskPacker packer, List<UnitScore> unordered) {
        List<UnitScore> scores = unordered.stream().sorted(UnitScore.ORDER).toList();
        tables.accept(Table.PER_VIDEO, scores.stream().map(UnitScore::row));
        Csv.write(
                folder.child("per_video.csv"),
                Table.PER_VIDEO.columns(),
                scores.stream().map(UnitScore::row).iterator());

        Map<String, SeriesStatistics> asked = experiments.stream()
                .collect(Collectors.toMap(experiment -> experiment.benchmark().name(), SeriesStatistics::of));
        tables.accept(
                Table.JUDGMENTS,
                scores.stream()
                        .filter(score -> score.metric().equals(Metrics.ANSWER))
                        .map(score -> new Object[] {
                            score.benchmark(),
                            score.config(),
                            score.video(),
                            score.seed(),
                            score.value(),
                            requireNonNull(asked.get(score.benchmark()))
                                    .people()
                                    .get(score.video())
                        }));

        List<Findings> findings = resample(packer, asked, Series.of(scores));
        tables.accept(Table.DIFFERENCES, findings.stream().flatMap(found -> found.differences.stream()));
        List<SummaryRow> summary = findings.stream()
                .flatMap(found -> found.summary.stream())
                .sorted(order())
                .toList();
        write(summary);
        return summary;
    }

    private static List<Findings> resample(TaskPacker packer, Map<String, SeriesStatistics> asked, List<Series> all) {
        Broadcast<List<Series>> references = packer.context()
                .broadcast(all.stream()
                        .filter(series -> requireNonNull(asked.get(series.benchmark()))
                                .references()
                                .contains(series.config()))
                        .toList());
        return packer.runBrief(all, series -> series.values().length, series -> {
            SeriesStatistics statistics = requireNonNull(asked.get(series.benchmark()));
            return List.of(new Findings(
                            statistics.summarize(series), statistics.differences(series, references.value())))
                    .iterator();
        });
    }

    private void write(List<SummaryRow> summary) {
        Map<String, String> notes = experiments.stream()
                .collect(Collectors.toMap(experiment -> experiment.benchmark().name(), Experiment::note));
        List<Object[]> rows = summary.stream()
                .map(row -> row.values(notes.getOrDefault(row.benchmark(), "")))
                .toList();
        tables.accept(Table.SUMMARY, rows.stream());
        Csv.write(
                folder.child("summary.csv"),
                Table.SUMMARY.columns().subList(0, SUMMARY_CSV_COLUMNS),
                rows.stream()
                        .map(row -> Arrays.copyOf(row, SUMMARY_CSV_COLUMNS))
                        .iterator());
    }

    private Comparator<SummaryRow> order() {
        Map<List<String>, Integer> places = new HashMap<>();
        experiments.forEach(experiment -> experiment
                .methods()
                .forEach(method -> places.put(List.of(experiment.benchmark().name(), method.name()), places.size())));
        return Comparator.<SummaryRow>comparingInt(
                        row -> places.getOrDefault(List.of(row.benchmark(), row.config()), 0))
                .thenComparing(SummaryRow::metric, Metrics.ORDER);
    }
}
