package org.genmatter.internal.jobs.compare;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** A folder of dated runs. A run is complete if it finished with no failure. */
public record NightlyHistory(Location root) {
    /** The latest complete run before the named one. */
    public Optional<Location> lastCompleteBefore(String name) {
        return complete().stream().filter(run -> run.name().compareTo(name) < 0).reduce((earlier, later) -> later);
    }

    /** Refuses, before any work, a night whose history or comparison would replace another's file. */
    public void requireRoom(Location night) {
        folder().owned().requireRoom(Stream.of(Report.HISTORY));
        RunFolder.at(night).owned().requireRoom(Stream.of(Report.HISTORY, RunFolder.COMPARISON));
        // Running a night again removes its copy, by which a history with no record is known.
        if (root.child(Report.HISTORY).isFile()) {
            write();
        }
    }

    /** Writes the summaries of all complete runs as one table in the root, and returns its text. */
    public String write() {
        try (Revision revision = folder().revise()) {
            List<Object[]> rows = new ArrayList<>();
            List<String> columns = Report.HISTORY_COLUMNS.subList(1, Report.HISTORY_COLUMNS.size());
            for (Location night : complete()) {
                Csv.read(
                        night.child(RunTables.SUMMARY_CSV),
                        columns,
                        row -> rows.add(Stream.concat(
                                        Stream.of(night.name()),
                                        columns.stream().map(row::get))
                                .toArray()));
            }
            StringWriter text = new StringWriter();
            Csv.write(text, Report.HISTORY_COLUMNS, rows.iterator());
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

    private Stream<Location> nights() {
        return Listing.folders(root).stream().filter(run -> run.name().matches(Report.NIGHT));
    }

    private List<Location> complete() {
        List<Location> nights = nights().toList();
        nights.stream()
                .filter(night -> !night.child(Manifest.FILE).isFile())
                .forEach(night -> Installation.finishInterrupted(night, Manifest.FILE));
        return nights.stream()
                .filter(night -> Manifest.isOurs(night.child(Manifest.FILE), "benchmarks")
                        && Manifest.read(night).failures().isEmpty())
                .toList();
    }
}
