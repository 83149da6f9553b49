package org.genmatter.internal.jobs.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;

/** A folder of dated runs. A run is complete if it finished with no failure. */
public record NightlyHistory(Location root) {
    /** The latest complete run before the named one. */
    public Optional<Location> lastCompleteBefore(String name) {
        return complete().stream().filter(run -> run.name().compareTo(name) < 0).reduce((earlier, later) -> later);
    }

    /** Writes the summaries of all complete runs as one table, in the root and in the given run. */
    public void writeHistory(Location run) {
        List<Object[]> rows = new ArrayList<>();
        List<String> columns = Report.HISTORY_COLUMNS.subList(1, Report.HISTORY_COLUMNS.size());
        for (Location night : complete()) {
            Csv.read(
                    night.child("summary.csv"),
                    columns,
                    row -> rows.add(Stream.concat(
                                    Stream.of(night.name()), columns.stream().map(row::get))
                            .toArray()));
        }
        for (Location folder : List.of(root, run)) {
            Csv.write(folder.child(Report.HISTORY), Report.HISTORY_COLUMNS, rows.iterator());
        }
    }

    private List<Location> complete() {
        return Listing.folders(root).stream()
                .filter(run -> run.name().matches("\\d{4}-\\d\\d-\\d\\d")
                        && run.child(Manifest.FILE).isFile()
                        && Manifest.read(run).failures().isEmpty())
                .toList();
    }
}
