package org.genmatter.internal.jobs.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;

/**
 * Writes {@code report.html}, which opens offline, and the summary as Markdown and LaTeX. It reads only a run's stored
 * files.
 */
public final class Report {
    public static final String HISTORY = "history.csv";
    public static final List<String> HISTORY_COLUMNS =
            List.of("run", "benchmark", "config", "metric", "mean", "ci_low", "ci_high", "videos", "seeds");

    /** The pattern of a night's name. */
    public static final String NIGHT = "\\d{4}-\\d\\d-\\d\\d";

    public static final String PAGE = "report.html";
    public static final List<String> FILES = List.of("summary.md", "summary.tex", PAGE);
    /** The folder of a run that holds its viewers. */
    public static final String VIEWS = "views";

    private static final String PUBLISHED = "/org/genmatter/published/";

    private Report() {}

    /** Whether a file has the header of a nightly history, and then a night or nothing. */
    public static boolean isHistory(Location file) {
        return TextFile.start(file, 100).matches("(?s)" + String.join(",", HISTORY_COLUMNS) + "\n(" + NIGHT + ",.*)?");
    }

    /**
     * Writes the files into a folder, and returns the summary.
     *
     * @param run the folder in which they will lie
     * @param history the nights before this one, if it is one
     */
    public static SummaryTables write(
            RunTables tables, Manifest manifest, Location run, Optional<Location> history, Location folder) {
        SummaryTables summary = new SummaryTables(manifest, tables);
        List<TextTable> texts = summary.all(true);
        List<TextTable> declared = summary.declared();
        Map<String, Object> data = new HashMap<>(new ReportData(tables, manifest, run, history).gather());
        folder.child("summary.md").write(texts.stream().map(TextTable::markdown).collect(Collectors.joining("\n")));
        folder.child("summary.tex")
                .write((declared.isEmpty() ? texts : declared)
                        .stream().map(TextTable::latex).collect(Collectors.joining("\n")));
        data.putAll(Map.of(
                "run",
                manifest,
                "declared",
                declared,
                "tables",
                manifest.benchmarks().stream()
                        .map(part -> summary.means(part, true))
                        .toList(),
                "folder",
                run.toString()));
        folder.child(PAGE).write(page(PageTemplate.json(data), published(manifest)));
        return summary;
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

        Map<String, String> slots = Map.of(
                "data",
                data,
                "library",
                resource("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js"),
                "style",
                resource("report.css"),
                "published",
                published,
                "charts",
                Stream.of("charts.js", "elements.js", "scores.js", "settings.js", "chains.js", "videos.js")
                        .map(Report::resource)
                        .collect(Collectors.joining()),
                "page",
                resource("page.js"));
        return PageTemplate.fill(resource("report.html"), slots);
    }

    private static String resource(String name) {
        return PageTemplate.resource(Report.class, name);
    }
}
