package org.genmatter.internal.jobs.tables;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.genmatter.internal.io.storage.Location;

/** One row of a stored table. */
public final class Cells {
    private final Group group;

    private Cells(Group group) {
        this.group = group;
    }

    /** Passes on each row of a Parquet file. Only one row group is in memory at a time. */
    static void read(Location file, Consumer<Cells> action) {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .usePageChecksumVerification()
                .build();
        try (Location.LocalCopy copy = file.localCopy();
                ParquetFileReader reader = open(copy, options)) {
            MessageType schema = reader.getFileMetaData().getSchema();
            for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
                RecordReader<Group> rows = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long row = 0; row < pages.getRowCount(); row++) {
                    action.accept(new Cells(rows.read()));
                }
            }
        } catch (IOException | ParquetRuntimeException e) {
            throw file.unreadable(e);
        }
    }

    private static ParquetFileReader open(Location.LocalCopy copy, ParquetReadOptions options) throws IOException {
        try {
            return ParquetFileReader.open(new LocalInputFile(copy.path()), options);
        } catch (RuntimeException e) {
            throw new IOException("it is not a whole Parquet file", e);
        }
    }

    public String text(String column) {
        return group.getString(column, 0);
    }

    public int integer(String column) {
        return group.getInteger(column, 0);
    }

    public boolean flag(String column) {
        return group.getBoolean(column, 0);
    }

    /** An empty cell is NaN. */
    public double number(String column) {
        return group.getFieldRepetitionCount(column) == 0 ? Double.NaN : group.getDouble(column, 0);
    }

    /** The cells that are not empty, by column. */
    public Map<String, Object> toMap() {
        Map<String, Object> cells = new TreeMap<>();
        group.getType().getFields().stream()
                .filter(field -> group.getFieldRepetitionCount(field.getName()) > 0)
                .forEach(field -> cells.put(
                        field.getName(),
                        switch (field.asPrimitiveType().getPrimitiveTypeName()) {
                            case INT32 -> integer(field.getName());
                            case DOUBLE -> (Object) number(field.getName());
                            case BOOLEAN -> flag(field.getName());
                            default -> text(field.getName());
                        }));
        return cells;
    }
}
