package org.genmatter.internal.jobs.export;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.evaluation.benchmark.NumberRows;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.OwnedFiles;
import org.genmatter.internal.jobs.segment.SegmentFiles;
import org.genmatter.internal.jobs.segment.SegmentManifest;
import org.genmatter.internal.jobs.segment.SegmentWriter;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.tables.PoseFiles;
import org.genmatter.internal.jobs.tables.Table;

/** The folder that {@code segment} wrote. */
public record SegmentResult(Location place) implements Exported {
    public static boolean isIn(Location folder) {
        return folder.child(SegmentManifest.FILE).isFile();
    }

    /** A user may have put files of their own among the masks, so only those that the result owns are read. */
    @Override
    public void masks(MaskVisitor visitor) {
        OwnedFiles owned = SegmentWriter.folder(place, List.of()).owned();
        List<Location> files = Listing.files(place.child(SegmentFiles.MASKS), Set.of("png")).stream()
                .filter(file -> owned.contains(SegmentFiles.MASKS + "/" + file.name()))
                .toList();
        Set<Double> frames = new HashSet<>();
        rows(Table.OBJECTS, row -> frames.add(row.applyAsDouble("frame")));
        if (files.size() != frames.size()) {
            throw place.child(SegmentFiles.MASKS)
                    .invalid("it has " + files.size() + " of the result's " + frames.size() + " masks");
        }
        IntStream.range(0, files.size())
                .forEach(frame ->
                        visitor.visit(frame, files.get(frame).name(), MaskFile.readFirstChannel(files.get(frame))));
    }

    @Override
    public void rows(Table table, Consumer<ToDoubleFunction<String>> visitor) {
        if (table != Table.POSES) {
            read(place.child(table.id() + ".csv"), visitor);
        } else if (place.child(PoseFiles.CAMERA).isFile()) {
            List<double[]> lines = NumberRows.read(place.child(PoseFiles.CAMERA), 8);
            List<String> columns = table.columns()
                    .subList(Table.UNIT_COLUMNS + 1, table.columns().size());
            IntStream.range(0, lines.size())
                    .forEach(frame -> visitor.accept(column -> column.equals("frame")
                            ? frame
                            : column.equals("object") ? 0 : lines.get(frame)[columns.indexOf(column)]));
        }
    }

    @Override
    public void points(Consumer<ToDoubleFunction<String>> visitor) {
        if (place.child(SegmentFiles.TRACKS).isFile()) {
            read(place.child(SegmentFiles.TRACKS), visitor);
        }
    }

    private static void read(Location file, Consumer<ToDoubleFunction<String>> visitor) {
        Csv.read(file, List.of("frame"), row -> {
            if (!row.isConsistent()) {
                throw file.invalid("row " + row.getRecordNumber() + " does not have a cell for each column");
            }
            visitor.accept(column -> row.isMapped(column) && !row.get(column).isEmpty()
                    ? Double.parseDouble(row.get(column))
                    : Double.NaN);
        });
    }
}
