package org.genmatter.internal.jobs.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/** Reads the Parquet tables of a run, with no need of Spark. */
public record RunTables(Function<Table, List<Location>> files) {
    public static final String FOLDER = "tables";

    /** The tables of a finished run. */
    public static RunTables in(Location run) {
        return new RunTables(table -> {
            Location folder = run.child(FOLDER).child(table.id());
            List<Location> files = Listing.files(folder, Set.of("parquet"));
            if (files.isEmpty()) {
                throw folder.invalid("this table is missing");
            }
            return files;
        });
    }

    public void read(Table table, Consumer<Cells> action) {
        files.apply(table).forEach(file -> Cells.read(file, action));
    }

    /** Reads some slices, and opens no file that is named after another. */
    public void read(Table table, Set<Slice> slices, Consumer<Cells> action) {
        files.apply(table).stream()
                .filter(file -> slices.stream().anyMatch(slice -> slice.mayBeIn(file)))
                .forEach(file -> Cells.read(file, row -> {
                    if (slices.contains(Slice.of(row))) {
                        action.accept(row);
                    }
                }));
    }

    public List<Cells> rows(Table table) {
        List<Cells> rows = new ArrayList<>();
        read(table, rows::add);
        return rows;
    }
}
