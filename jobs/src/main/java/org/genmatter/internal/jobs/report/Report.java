package org.genmatter.internal.jobs.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.genmatter.internal.jobs.tables.Table;

/**
 * Writes {@code report.html}, which opens offline, and the summary as Markdown and LaTeX. It reads only a run's stored
 * files.
 */
public final class Report {
    public static final String HISTORY = "history.csv";
    public static final List<String> HISTORY_COLUMNS =
            List.of("run", "benchmark", "config", "metric", "mean", "ci_low", "ci_high", "videos", "seeds");
    private static final Pattern SLOT = Pattern.compile("/\\*\\{\\{(\\w+)}}\\*/");

    private static final String PUBLISHED = "/org/genmatter/published/";

    private Report() {}

    /**
     * Writes the files beside the tables.
     *
     * @param run the folder that holds the units, and perhaps a nightly history
     */
    public static void write(RunTables tables, Manifest manifest, Location run) {
        List<SummaryRow> summary = tables.read(Table.SUMMARY).collectAsList().stream()
                .map(SummaryRow::of)
                .toList();
        List<TextTable> texts = TextTable.of(manifest, summary);
        tables.folder()
                .child("summary.md")
                .write(texts.stream().map(TextTable::markdown).collect(Collectors.joining("\n")));
        tables.folder()
                .child("summary.tex")
                .write(texts.stream().map(TextTable::latex).collect(Collectors.joining("\n")));
        Map<String, Object> data = new HashMap<>(new ReportData(tables, manifest, run).gather());
        data.putAll(Map.of("run", manifest, "tables", texts));
        tables.folder()
                .child("report.html")
                .write(out -> out.write(page(Manifest.JSON.writeValueAsString(data), published(manifest))
                        .getBytes(StandardCharsets.UTF_8)));
    }

    /** A study's published figures lie beside its benchmark, if it has any. */
    private static String published(Manifest manifest) {
        return manifest.benchmarks().stream()
                .map(part -> part.reading().study())
                .distinct()
                .filter(study -> Report.class.getResource(PUBLISHED + study + ".json") != null)
                .map(study -> "\"" + study + "\":" + resource(PUBLISHED + study + ".json"))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String page(String data, String published) {
        // With every < escaped, no name can end the script that holds the data.
        Map<String, String> slots = Map.of(
                "data",
                data.replace("<", "\\u003c"),
                "library",
                resource("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js"),
                "style",
                resource("report.css"),
                "published",
                published,
                "charts",
                resource("charts.js"),
                "page",
                resource("page.js"));
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
    }

    private static String resource(String name) {
        try {
            return IOUtils.toString(requireNonNull(Report.class.getResource(name), name), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
