package org.genmatter.internal.jobs.compare;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.Installation;
import org.genmatter.internal.jobs.commit.ResultFolder;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;

/** A folder of dated runs. */
public record NightlyHistory(Location root) {
    /** So many of the history's columns are names, and the others numbers. */
    private static final int NAMES = 4;

    /** The latest night before the named one that passed. */
    public Optional<Location> lastPassedBefore(String name) {
        return finished().stream()
                .sorted(Comparator.comparing(Location::name).reversed())
                .filter(run -> run.name().compareTo(name) < 0 && Verdict.of(run).passed())
                .findFirst();
    }

    /** The night before the named one, finished or not. */
    public Optional<Location> lastBefore(String name) {
        return nights().filter(run -> run.name().compareTo(name) < 0).reduce((earlier, later) -> later);
    }

    /** Refuses, before any work, a night whose history or comparison would replace another's file. */
    public void requireRoom(Location night) {
        folder().owned().requireRoom(Stream.of(Report.HISTORY));
        RunFolder.at(night).owned().requireRoom(Stream.of(Report.HISTORY, RunFolder.COMPARISON, Verdict.FILE));
        // Running a night again removes its copy, by which a history with no record is known.
        if (root.child(Report.HISTORY).isFile()) {
            write(Map.of());
        }
    }

    /**
     * Writes the summaries of all whole nights as one table in the root, and returns its text. The rows of a night that
     * was pruned stay.
     *
     * @param fresh the verdicts that are not stored yet, by night
     */
    public String write(Map<String, Verdict> fresh) {
        try (Revision revision = folder().revise()) {
            List<Object[]> rows = new ArrayList<>();
            List<String> columns = Report.HISTORY_COLUMNS.subList(1, Report.HISTORY_COLUMNS.size());
            List<Location> finished = finished();
            if (revision.earlier().contains(Report.HISTORY)
                    && root.child(Report.HISTORY).isFile()) {
                Csv.read(root.child(Report.HISTORY), Report.HISTORY_COLUMNS, row -> {
                    if (finished.stream().noneMatch(night -> night.name().equals(row.get("run")))) {
                        rows.add(row.values());
                    }
                });
            }
            for (Location night : finished.stream()
                    .filter(run -> Optional.ofNullable(fresh.get(run.name()))
                            .orElseGet(() -> Verdict.of(run))
                            .whole())
                    .toList()) {
                Csv.read(
                        night.child(RunTables.SUMMARY_CSV),
                        columns,
                        row -> rows.add(Stream.concat(
                                        Stream.of(night.name()),
                                        columns.stream().map(row::get))
                                .toArray()));
            }
            StringWriter text = new StringWriter();
            // The cells are text by now, and a negative number must not be taken for a formula.
            Csv.write(
                    text,
                    Report.HISTORY_COLUMNS,
                    rows.stream()
                            .sorted(Comparator.comparing(row -> (String) row[0]))
                            .map(row -> IntStream.range(0, row.length)
                                    .mapToObj(c -> c < NAMES || row[c].equals("")
                                            ? (Object) Csv.text((String) row[c])
                                            : Double.valueOf((String) row[c]))
                                    .toArray())
                            .iterator());
            revision.add(StoredFile.write(
                    revision.staging(), Report.HISTORY, text.toString().getBytes(StandardCharsets.UTF_8)));
            revision.commit(List.of());
            return text.toString();
        }
    }

    /** A history that has no record is ours only if it is also that of some night, as every release leaves it. */
    private ResultFolder folder() {
        Location history = root.child(Report.HISTORY);
        return new ResultFolder(
                root,
                Report.HISTORY,
                () -> Report.isHistory(history)
                                && nights().map(night -> night.child(Report.HISTORY))
                                        .anyMatch(copy -> copy.isFile()
                                                && Digests.ofFile(copy).equals(Digests.ofFile(history)))
                        ? List.of(Report.HISTORY)
                        : List.of());
    }

    Stream<Location> nights() {
        return Listing.folders(root).stream().filter(run -> run.name().matches(Report.NIGHT));
    }

    List<Location> finished() {
        List<Location> nights = nights().toList();
        nights.stream()
                .filter(night -> !night.child(Manifest.FILE).isFile())
                .forEach(night -> Installation.finishInterrupted(night, Manifest.FILE));
        return nights.stream()
                .filter(night -> Manifest.isOurs(night.child(Manifest.FILE), "benchmarks"))
                .toList();
    }
}
