package org.genmatter.internal.jobs.export;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.packs.Section;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/** One unit of a finished run. */
public record UnitResult(Location place, Slice slice, String video) implements Exported {
    /**
     * A run writes masks as files only for some configs, but its packs hold them all. A run of format 1 has only the
     * files.
     */
    @Override
    public void masks(MaskVisitor visitor) {
        Set<String> keys = new HashSet<>();
        cells(Table.UNITS, row -> keys.add(row.text("key")));
        List<Location> files =
                Listing.files(place.child(RunFolder.maskFolder(slice.config(), slice.seed(), video)), Set.of("png"));
        Optional<Pack> holder = Pack.list(place, "").stream()
                .filter(pack -> !Collections.disjoint(pack.units(false, false).keySet(), keys))
                .findFirst();
        if (holder.isEmpty()) {
            IntStream.range(0, files.size())
                    .forEach(frame ->
                            visitor.visit(frame, files.get(frame).name(), MaskFile.readFirstChannel(files.get(frame))));
        }
        holder.ifPresent(pack -> pack.read(List.of(Section.MASKS), (key, section, row) -> {
            int frame = (int) row[0];
            if (keys.contains(key)) {
                visitor.visit(
                        frame, frame < files.size() ? files.get(frame).name() : MaskFile.name(frame), Pack.mask(row));
            }
        }));
    }

    @Override
    public void rows(Table table, Consumer<ToDoubleFunction<String>> visitor) {
        cells(
                table,
                row -> visitor.accept(
                        column -> row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN));
    }

    private void cells(Table table, Consumer<Cells> action) {
        RunTables.in(place).read(table, Set.of(slice), row -> {
            if (row.text("video").equals(video)) {
                action.accept(row);
            }
        });
    }
}
