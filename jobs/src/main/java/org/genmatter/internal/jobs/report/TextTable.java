package org.genmatter.internal.jobs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Rules;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.jspecify.annotations.Nullable;

/** A titled table with notes. Whatever its cells hold stays text in each of the forms. */
public record TextTable(String title, List<String> header, List<List<String>> rows, List<String> notes) {
    private static final int REMARKS_SHOWN = 12;
    private static final Map<Character, String> LATEX = Map.of(
            '\\',
            "\\textbackslash{}",
            '~',
            "\\textasciitilde{}",
            '^',
            "\\textasciicircum{}",
            '<',
            "\\textless{}",
            '>',
            "\\textgreater{}",
            '|',
            "\\textbar{}",
            '[',
            "{[}",
            ']',
            "{]}",
            '*',
            "{*}");

    /** One table for each benchmark, with a row for each config and a column for each metric. */
    public static List<TextTable> of(Manifest manifest, List<SummaryRow> summary) {
        return manifest.benchmarks().stream()
                .map(part -> of(
                        part,
                        summary.stream()
                                .filter(row -> row.benchmark().equals(part.benchmark()))
                                .toList(),
                        manifest.hasCounts()))
                .toList();
    }

    /** A value and its interval. */
    public static String format(Estimate estimate) {
        String pattern = Math.abs(estimate.value()) > 2 ? "%.1f" : "%.3f";
        return Double.isNaN(estimate.value())
                ? "undefined"
                : String.format(
                        Locale.ROOT,
                        Double.isNaN(estimate.low()) ? pattern : pattern + " [" + pattern + ", " + pattern + "]",
                        estimate.value(),
                        estimate.low(),
                        estimate.high());
    }

    public String plain() {
        List<List<String>> all = all(cell -> cell.replaceAll("\\p{Cntrl}", " "));
        int[] widths = IntStream.range(0, header.size())
                .map(c ->
                        all.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
                .toArray();
        Stream<String> lines = all.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(c -> StringUtils.rightPad(row.get(c), widths[c]))
                        .collect(Collectors.joining("  "))
                        .stripTrailing());
        return Stream.of(Stream.of(title), lines, notes.stream())
                .flatMap(part -> part)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    public String markdown() {
        List<String> lines = new ArrayList<>(all(TextTable::inMarkdown).stream()
                .map(row -> "| " + String.join(" | ", row) + " |")
                .toList());
        lines.add(1, "|" + " --- |".repeat(header.size()));
        return "## " + inMarkdown(title) + "\n\n" + String.join("\n", lines) + "\n"
                + notes.stream().map(note -> "\n" + inMarkdown(note) + "\n").collect(Collectors.joining());
    }

    /** A float for the booktabs package. */
    public String latex() {
        List<String> lines = new ArrayList<>(all(TextTable::inLatex).stream()
                .map(row -> String.join(" & ", row) + " \\\\")
                .toList());
        lines.add(1, "\\midrule");
        return "\\begin{table}\n\\centering\n\\caption{"
                + inLatex(title + ". " + String.join(" ", notes)).strip() + "}\n\\begin{tabular}{l"
                + "c".repeat(header.size() - 1) + "}\n\\toprule\n" + String.join("\n", lines)
                + "\n\\bottomrule\n\\end{tabular}\n\\end{table}\n";
    }

    private static TextTable of(Manifest.Part part, List<SummaryRow> summary, boolean withRules) {
        List<String> metrics = summary.stream()
                .map(SummaryRow::metric)
                .distinct()
                .sorted(Metrics.ORDER)
                .toList();
        Map<List<String>, SummaryRow> cells =
                summary.stream().collect(Collectors.toMap(row -> List.of(row.config(), row.metric()), row -> row));
        List<List<String>> rows = part.configs().keySet().stream()
                .map(config -> Stream.concat(
                                Stream.of(config),
                                metrics.stream().map(metric -> cell(cells.get(List.of(config, metric)), part)))
                        .toList())
                .toList();
        String title = part.benchmark() + ": " + part.videos() + (part.videos() == 1 ? " video, " : " videos, ")
                + part.seeds().size() + (part.seeds().size() == 1 ? " seed" : " seeds") + ", mean [95% interval]";
        return new TextTable(
                title,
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
        return format(row.estimate()) + test + shortfall;
    }

    private List<List<String>> all(UnaryOperator<String> escape) {
        return Stream.concat(Stream.of(header), rows.stream())
                .map(row -> row.stream().map(escape).toList())
                .toList();
    }

    private static String inMarkdown(String text) {
        return text.replaceAll("\\p{Cntrl}", " ").replaceAll("[\\\\`*_<>|&~$#]|](?=[(\\[])", "\\\\$0");
    }

    private static String inLatex(String text) {
        return text.replaceAll("\\p{Cntrl}", " ")
                .chars()
                .mapToObj(c -> LATEX.getOrDefault((char) c, ("&%$#_{}".indexOf(c) >= 0 ? "\\" : "") + (char) c))
                .collect(Collectors.joining());
    }
}
