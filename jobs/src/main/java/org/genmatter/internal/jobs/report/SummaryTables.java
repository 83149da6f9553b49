package org.genmatter.internal.jobs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.jobs.store.DeclaredTable;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Rules;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.genmatter.internal.jobs.tables.Table;
import org.jspecify.annotations.Nullable;

/** Lays out a run's summary. */
public final class SummaryTables {
    private static final int REMARKS_SHOWN = 12;

    private static final int EFFECTS_SHOWN = 40;

    private final Manifest manifest;
    private final List<SummaryRow> summary;
    private final List<Cells> effects;
    private final Cautions cautions;

    SummaryTables(Manifest manifest, RunTables tables) {
        this.manifest = manifest;
        summary = tables.rows(Table.SUMMARY).stream().map(SummaryRow::of).toList();
        effects = tables.rows(Table.EFFECTS);
        cautions = new Cautions(summary, effects, tables.rows(Table.MIXING));
    }

    /**
     * The tables that a sweep file declares, and then each benchmark's means and effects. A terminal shows the warnings
     * apart.
     */
    public List<TextTable> all(boolean withWarnings) {
        return Stream.concat(
                        declared().stream(),
                        manifest.benchmarks().stream()
                                .flatMap(part ->
                                        Stream.concat(Stream.of(means(part, withWarnings)), effects(part).stream())))
                .toList();
    }

    /** The lines on settings that had no effect. */
    public List<String> warnings() {
        return manifest.benchmarks().stream()
                .flatMap(part -> cautions.warnings(part).stream())
                .distinct()
                .toList();
    }

    List<TextTable> declared() {
        return manifest.benchmarks().stream()
                .flatMap(part ->
                        part.reading().tables().stream().map(table -> fill(table, part, rowsOf(part, summary))))
                .toList();
    }

    /** A row for each config and a column for each metric. */
    TextTable means(Manifest.Part part, boolean withWarnings) {
        TextTable table = of(part, rowsOf(part, summary), manifest.hasCounts());
        return new TextTable(
                table.title(),
                table.header(),
                table.rows(),
                Stream.of(
                                withWarnings ? cautions.warnings(part) : List.<String>of(),
                                table.notes(),
                                manifest.hasCounts() ? cautions.notes(part) : List.<String>of())
                        .flatMap(List::stream)
                        .toList());
    }

    private Optional<TextTable> effects(Manifest.Part part) {
        List<List<String>> rows = effects.stream()
                .filter(row -> row.text("benchmark").equals(part.benchmark())
                        && row.text("metric").equals(part.headline()))
                .map(row -> List.of(
                        row.text("key"),
                        StringUtils.abbreviate(row.text("value"), 40),
                        StringUtils.abbreviate(row.text("reference"), 40),
                        row.text("note").isEmpty()
                                ? TextTable.format(new Estimate(
                                        row.number("difference"),
                                        row.number("ci_low"),
                                        row.number("ci_high"),
                                        Estimate.STUDENT))
                                : row.text("note"),
                        row.integer("wins") + "/" + row.integer("losses"),
                        Double.isNaN(row.number("p")) ? "-" : String.format(Locale.ROOT, "%.2g", row.number("p"))))
                .toList();
        return Optional.of(new TextTable(
                        part.benchmark() + ": each setting's effect on " + part.headline()
                                + ", paired by video and averaged over the other settings",
                        List.of("key", "value", "against", "difference [95% interval]", "up/down", "p"),
                        rows.stream().limit(EFFECTS_SHOWN).toList(),
                        rows.size() > EFFECTS_SHOWN
                                ? List.of((rows.size() - EFFECTS_SHOWN) + " more are in the table effects.")
                                : List.of()))
                .filter(table -> !rows.isEmpty());
    }

    private static List<SummaryRow> rowsOf(Manifest.Part part, List<SummaryRow> summary) {
        return summary.stream()
                .filter(row -> row.benchmark().equals(part.benchmark()))
                .toList();
    }

    /** A column that has any published figure is followed by one of those. */
    private static TextTable fill(DeclaredTable table, Manifest.Part part, List<SummaryRow> summary) {
        Map<List<String>, SummaryRow> means =
                summary.stream().collect(Collectors.toMap(row -> List.of(row.config(), row.metric()), row -> row));
        IntPredicate published = column -> table.rows().stream()
                .anyMatch(row -> !row.cells().get(column).published().isEmpty());
        List<String> header = new ArrayList<>(List.of(""));
        List<List<String>> rows = table.rows().stream()
                .<List<String>>map(row -> new ArrayList<>(List.of(row.label())))
                .toList();
        for (int column = 0; column < table.columns().size(); column++) {
            header.addAll(
                    published.test(column)
                            ? List.of(table.columns().get(column), "Published")
                            : List.of(table.columns().get(column)));
            for (int row = 0; row < rows.size(); row++) {
                DeclaredTable.Cell cell = table.rows().get(row).cells().get(column);
                rows.get(row)
                        .add(
                                cell.config().isEmpty() || part.rows().contains(cell.config())
                                        ? cell(means.get(List.of(cell.config(), cell.summarized())), part)
                                        : "not run");
                if (published.test(column)) {
                    rows.get(row).add(cell.published().isEmpty() ? "-" : cell.published());
                }
            }
        }
        boolean followsRules = table.cells().anyMatch(cell -> Metrics.followsRules(cell.metric()));
        return new TextTable(
                table.title() + ". " + scope(part),
                header,
                rows,
                Stream.concat(followsRules ? rules(part).stream() : Stream.empty(), notes(part).stream())
                        .toList());
    }

    private static String scope(Manifest.Part part) {
        return part.videos() + (part.videos() == 1 ? " video, " : " videos, ")
                + part.seeds().size() + (part.seeds().size() == 1 ? " seed" : " seeds") + ", mean [95% interval]";
    }

    private static TextTable of(Manifest.Part part, List<SummaryRow> summary, boolean withRules) {
        List<String> metrics = summary.stream()
                .map(SummaryRow::metric)
                // The mean of some videos is only for the table that declares it.
                .filter(metric -> !metric.endsWith("]"))
                .distinct()
                .sorted(Metrics.ORDER)
                .toList();
        Map<List<String>, SummaryRow> cells =
                summary.stream().collect(Collectors.toMap(row -> List.of(row.config(), row.metric()), row -> row));
        List<List<String>> rows = part.rows().stream()
                .map(config -> Stream.concat(
                                Stream.of(config),
                                metrics.stream().map(metric -> cell(cells.get(List.of(config, metric)), part)))
                        .toList())
                .toList();
        return new TextTable(
                part.benchmark() + ": " + scope(part),
                Stream.concat(Stream.of("config"), metrics.stream()).toList(),
                rows,
                Stream.concat(withRules ? rules(part).stream() : Stream.empty(), notes(part).stream())
                        .toList());
    }

    /** Says by which rules the rows were scored, unless all of them began from the first mask. */
    private static List<String> rules(Manifest.Part part) {
        Map<String, Rules> rules = part.reading().rules();
        List<String> supervised = part.configs().keySet().stream()
                .filter(config -> rules.getOrDefault(config, Rules.NONE).includes(Rules.SEMI_SUPERVISED))
                .toList();
        if (rules.values().stream().noneMatch(own -> own.includes(Rules.UNSUPERVISED))) {
            return List.of();
        }
        if (supervised.isEmpty()) {
            return List.of("J and F follow the unsupervised rules.");
        }
        List<String> notes = new ArrayList<>(
                List.of(
                        "J and F follow the semi-supervised rules for " + some(supervised)
                                + ", and otherwise the unsupervised ones. Scores under different rules do not compare, and are not paired."));
        List<String> mixed = supervised.stream()
                .filter(config -> rules.getOrDefault(config, Rules.NONE).includes(Rules.UNSUPERVISED))
                .toList();
        if (!mixed.isEmpty()) {
            notes.add("Warning: the means of " + some(mixed)
                    + " mix both rules, since some videos have no first mask. The table units says which.");
        }
        return notes;
    }

    private static String some(List<String> names) {
        return StringUtils.abbreviateMiddle(String.join(", ", names), " … ", 200);
    }

    private static List<String> notes(Manifest.Part part) {
        List<String> remarks = part.reading().remarks();
        List<String> notes = new ArrayList<>(part.note().isEmpty() ? List.of() : List.of(part.note()));
        remarks.stream()
                .limit(REMARKS_SHOWN)
                .map(remark -> StringUtils.abbreviateMiddle(remark, " … ", 400))
                .forEach(notes::add);
        if (remarks.size() > REMARKS_SHOWN) {
            notes.add((remarks.size() - REMARKS_SHOWN) + " more remarks are in " + Manifest.FILE + ".");
        }
        return notes;
    }

    private static String cell(@Nullable SummaryRow row, Manifest.Part part) {
        if (row == null) {
            return "-";
        }
        String test = Double.isFinite(row.test().t())
                ? String.format(
                        Locale.ROOT,
                        ", t(%d) = %.1f, p = %.2g",
                        row.videos() - 2,
                        row.test().t(),
                        row.test().p())
                : "";
        String shortfall = row.complete()
                ? ""
                : row.videos() < part.videos()
                        ? " (only " + row.videos() + " of " + part.videos() + " videos)"
                        : " (as few as " + row.seeds() + " of " + part.seeds().size() + " seeds)";
        return TextTable.format(row.estimate()) + test + shortfall;
    }
}
