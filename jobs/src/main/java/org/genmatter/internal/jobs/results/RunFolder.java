package org.genmatter.internal.jobs.results;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.Installation;
import org.genmatter.internal.jobs.commit.OwnedFiles;
import org.genmatter.internal.jobs.commit.ResultFolder;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.evaluate.Evaluation;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.report.SummaryTables;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** The files that every run has. */
public final class RunFolder {
    public static final String MASKS = "masks";
    public static final String COMPARISON = "comparison.txt";

    /** What each commit of a run writes afresh, besides tables. */
    static final List<String> REWRITTEN = Stream.concat(
                    Report.FILES.stream(), Stream.of(RunTables.SUMMARY_CSV, RunTables.PER_VIDEO_CSV, Manifest.FILE))
            .toList();

    /** The mark that Spark leaves in a finished table, and that schedulers wait for. */
    private static final String FINISHED = "_SUCCESS";

    private RunFolder() {}

    public static ResultFolder at(Location out) {
        return new ResultFolder(out, Manifest.FILE, () -> UnrecordedRun.files(out));
    }

    /** Refuses, before any work, a folder in which a run would replace another's file or add to another's table. */
    public static void requireRoom(Location out, OwnedFiles owned) {
        owned.requireRoom(
                Stream.concat(REWRITTEN.stream(), Arrays.stream(Table.values()).map(table -> table.path(FINISHED))));
        for (Table table : Table.values()) {
            Listing.files(out.child(table.path("")), Set.of("parquet")).stream()
                    .filter(file -> !owned.contains(table.path(file.name())))
                    .findFirst()
                    .ifPresent(file -> {
                        throw file.invalid(
                                "this command did not make it, but it would be read as a part of the table. Move it away, or choose another --out.");
                    });
        }
    }

    /** Whether each commit writes a file afresh, or else removes it. */
    public static boolean isRewritten(String path) {
        return REWRITTEN.contains(path)
                || path.endsWith("/" + FINISHED)
                || Evaluation.SUMMARIES.stream().anyMatch(table -> path.startsWith(table.path("")));
    }

    /** Adds the report to a revision whose tables and manifest are staged, and commits it. Returns the summary. */
    public static SummaryTables commit(Revision revision, Manifest manifest) {
        RunTables tables = RunTables.in(revision);
        SummaryTables summary = Report.write(
                tables,
                manifest,
                revision.out(),
                revision.below(Report.HISTORY).stream().findFirst(),
                revision.staging());
        Report.FILES.forEach(revision::add);
        revision.add(Manifest.FILE);
        List<String> marks = Arrays.stream(Table.values())
                .filter(table -> !tables.files().apply(table).isEmpty())
                .map(table -> table.path(FINISHED))
                .toList();
        marks.forEach(mark -> revision.add(StoredFile.write(revision.staging(), mark, new byte[0])));
        revision.commit(marks);
        return summary;
    }

    /** Stages a finished run's manifest as it is, whatever its format. */
    public static void stageManifest(Revision revision) {
        revision.staging()
                .child(Manifest.FILE)
                .write(revision.out().child(Manifest.FILE).bytes(Integer.MAX_VALUE));
    }

    /** Adds some text files to a finished run, by their names, and writes its report again. */
    public static void annotate(Location run, Map<String, String> texts) {
        try (Revision revision = at(run).revise()) {
            Manifest manifest = Manifest.read(run);
            revision.keep(path -> !texts.containsKey(path)
                    && !Report.FILES.contains(path)
                    && !path.equals(Manifest.FILE)
                    && !path.endsWith("/" + FINISHED));
            texts.forEach((name, text) ->
                    revision.add(StoredFile.write(revision.staging(), name, text.getBytes(StandardCharsets.UTF_8))));
            stageManifest(revision);
            commit(revision, manifest);
        }
    }

    /** Writes a finished run's report and its text tables again, each in one step. */
    public static void rewriteReport(Location run) {
        Installation.finishInterrupted(run, Manifest.FILE);
        Manifest manifest = Manifest.read(run);
        OwnedFiles owned = at(run).owned();
        owned.requireRoom(Report.FILES.stream());
        Report.write(
                RunTables.in(run),
                manifest,
                run,
                Optional.of(Report.HISTORY)
                        .filter(owned::contains)
                        .map(run::child)
                        .filter(Location::isFile),
                run);
    }

    /** The folder of a unit's masks within a run. */
    public static String maskFolder(String config, int seed, String video) {
        String escaped = Pattern.compile("^\\.|[%/\\\\:\\p{Cntrl}]")
                .matcher(config)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "%%%02X", (int) found.group().charAt(0)));
        String safe = escaped.length() <= 200
                ? escaped
                : escaped.substring(0, 180) + "-" + Digests.ofText(escaped).substring(0, 8);
        return MASKS + "/" + safe + "/seed-" + seed + "/" + video;
    }
}
