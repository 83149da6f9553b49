package org.genmatter.internal.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.parquet.ParquetSource;
import org.jspecify.annotations.Nullable;

/** One row of a stored table. */
public final class Cells {
    private final List<String> columns;
    private final Object[] values;

    private Cells(List<String> columns, Object[] values) {
        this.columns = columns;
        this.values = values;
    }

    /** Passes on each row of a Parquet file. */
    static void read(Location file, Consumer<Cells> action) {
        List<String> columns = new ArrayList<>();
        try (Location.LocalCopy copy = file.localCopy()) {
            ParquetSource.read(
                    copy.path(),
                    schema -> {
                        schema.getFields().forEach(field -> columns.add(field.getName()));
                        return schema;
                    },
                    row -> action.accept(new Cells(columns, row)));
        } catch (IOException e) {
            throw RunTables.damaged(file);
        }
    }

    public String text(String column) {
        return (String) requireNonNull(get(column));
    }

    public int integer(String column) {
        return (int) requireNonNull(get(column));
    }

    public boolean flag(String column) {
        return (boolean) requireNonNull(get(column));
    }

    /** An empty cell is NaN. */
    public double number(String column) {
        return get(column) instanceof Double number ? number : Double.NaN;
    }

    /** A cell, or null if it is empty or an earlier release did not have its column. */
    public @Nullable Object get(String column) {
        int index = columns.indexOf(column);
        return index < 0 ? null : values[index];
    }

    /** This row in the columns of some table. */
    public Object[] as(Table table) {
        return table.columns().stream().map(this::get).toArray();
    }

    /** The cells that are not empty, by column. */
    public Map<String, Object> toMap() {
        Map<String, Object> cells = new TreeMap<>();
        IntStream.range(0, values.length)
                .filter(c -> values[c] != null)
                .forEach(c -> cells.put(columns.get(c), values[c]));
        return cells;
    }
}
