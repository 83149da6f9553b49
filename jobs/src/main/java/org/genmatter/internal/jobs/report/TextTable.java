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
import org.genmatter.internal.evaluation.statistics.Estimate;

/** A titled table with notes. Whatever its cells hold stays text in each of the forms. */
public record TextTable(String title, List<String> header, List<List<String>> rows, List<String> notes) {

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
