package org.genmatter.internal.jobs.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Mixing;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.genmatter.internal.runtime.inference.SettingUse;

/** What a reader must know so as not to be misled by a summary. */
record Cautions(List<SummaryRow> summary, List<Cells> effects, List<Cells> mixing) {
    /** From so many configs on, the best one's score is flattered enough to say so. */
    private static final int MANY = 3;

    /** The keys that were not read, and those that were varied and changed nothing. */
    List<String> warnings(Manifest.Part part) {
        Map<String, Boolean> moved = new TreeMap<>();
        of(part, effects)
                .filter(row -> !row.text("metric").equals(Metrics.SPEED)
                        && row.text("note").isEmpty()
                        && !row.text("key").matches("(engine|output)\\..*"))
                .forEach(row -> moved.merge(
                        row.text("key"), row.integer("wins") + row.integer("losses") > 0, Boolean::logicalOr));
        return Stream.concat(
                        part.reading().unread().stream().map(SettingUse::warning),
                        moved.entrySet().stream()
                                .filter(key -> !key.getValue())
                                .map(
                                        key -> "Warning: " + key.getKey() + " changed no score of any video of "
                                                + part.benchmark()
                                                + ". Probably nothing reads it under these settings, so do not take this for a null result."))
                .toList();
    }

    List<String> notes(Manifest.Part part) {
        return Stream.of(selection(part), intervals(part), mixed(part))
                .flatMap(some -> some)
                .toList();
    }

    private Stream<String> selection(Manifest.Part part) {
        int configs = part.samplers().size();
        if (part.reading().folds() > 0) {
            return Stream.of(
                    "Report the row " + Manifest.CROSS_VALIDATED + ": it has each of "
                            + part.reading().folds()
                            + " folds of the videos under the config that was best on the others. The best of the other rows was picked by the videos that score it, which flatters it.");
        }
        return Stream.of(
                        "Caution: the best of these " + configs
                                + " configs is picked by the same videos that score it, which flatters it. To report a tuned config, add --folds for a cross-validated figure.")
                .filter(note -> configs >= MANY);
    }

    private Stream<String> intervals(Manifest.Part part) {
        Set<String> used = summary.stream()
                .filter(row -> row.benchmark().equals(part.benchmark()))
                .map(row -> row.estimate().interval())
                .collect(Collectors.toSet());
        String few = Stream.of(
                        Map.entry(Estimate.STUDENT, "Student's t for means"),
                        Map.entry(Estimate.FISHER, "Fisher's z for r²"))
                .filter(method -> used.contains(method.getKey()))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(" and "));
        if (few.isEmpty()) {
            return Stream.of("Intervals are percentile bootstraps.").filter(note -> used.contains(Estimate.PERCENTILE));
        }
        return Stream.of("Intervals are " + few + (used.contains(Estimate.PERCENTILE) ? " where" : ", since")
                + " there are too few videos for the bootstrap."
                + (used.contains(Estimate.PERCENTILE) ? " The column interval of the table summary says which." : ""));
    }

    private Stream<String> mixed(Manifest.Part part) {
        List<Cells> rows = of(part, mixing).toList();
        List<Cells> known = rows.stream()
                .filter(row -> Double.isFinite(row.number("r_hat")))
                .toList();
        if (known.isEmpty()) {
            return Stream.of("R-hat needs at least 8 sweeps on the first frame, and two seeds.")
                    .filter(note -> !rows.isEmpty());
        }
        long apart =
                known.stream().filter(row -> row.number("r_hat") > Mixing.MIXED).count();
        return Stream.of(
                String.format(
                                Locale.ROOT,
                                "R-hat is at most %.2f, and the effective sample size at least %.0f. ",
                                known.stream()
                                        .mapToDouble(row -> row.number("r_hat"))
                                        .max()
                                        .orElseThrow(),
                                known.stream()
                                        .mapToDouble(row -> row.number("ess"))
                                        .min()
                                        .orElseThrow())
                        + (apart == 0
                                ? "The seeds agree on the first frame, as chains that have mixed would."
                                : "It is over " + Mixing.MIXED + " in " + apart + " of " + known.size()
                                        + " cases. There the seeds disagree on the first frame: each chain is still climbing, or is stuck in an"
                                        + " explanation of its own. One seed is then no sample of the posterior, so average over several, or run more sweeps."));
    }

    private static Stream<Cells> of(Manifest.Part part, List<Cells> rows) {
        return rows.stream().filter(row -> row.text("benchmark").equals(part.benchmark()));
    }
}
