package org.genmatter.internal.jobs.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.Revision;

/** Reads the Parquet tables of a run, with no need of Spark. */
public record RunTables(Function<Table, List<Location>> files) {
    public static final String FOLDER = "tables";
    public static final String SUMMARY_CSV = "summary.csv";
    public static final String PER_VIDEO_CSV = "per_video.csv";

    /** The tables of a finished run. */
    public static RunTables in(Location run) {
        return new RunTables(table -> {
            Location folder = run.child(FOLDER).child(table.id());
            List<Location> files = Listing.files(folder, Set.of("parquet"));
            if (files.isEmpty() && !table.isOptional()) {
                throw damaged(folder);
            }
            return files;
        });
    }

    /** The tables as they will be once a revision is committed. */
    public static RunTables in(Revision revision) {
        return new RunTables(table -> revision.below(table.path("part-")));
    }

    /** Gives a table that has no rows one empty file, so that it can be read by its folder. */
    public static void addIfEmpty(Revision revision, Table table) {
        if (revision.below(table.path("part-")).isEmpty()) {
            revision.add(table.write(revision.staging(), Table.ONLY_FILE, Collections.emptyIterator()));
        }
    }

    public static BadInputException damaged(Location place) {
        return place.invalid(
                "it is missing or damaged. Run the command that made this run again, which writes it from the stored units.");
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
