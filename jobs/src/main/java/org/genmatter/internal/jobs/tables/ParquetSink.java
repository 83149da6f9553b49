package org.genmatter.internal.jobs.tables;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** Builds one Parquet file of a table on the local disk as rows arrive, and stores it in one step. */
public final class ParquetSink implements Closeable {
    /** A row group is held in memory, and a task has several files open. */
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final MessageType schema;
    private final Location.LocalCopy scratch;
    private final ParquetWriter<Group> writer;

    public ParquetSink(Table table) {
        schema = new MessageType(
                table.id(),
                Arrays.stream(table.definition().split(", "))
                        .map(ParquetSink::column)
                        .toList());
        try {
            scratch = new Location.LocalCopy(Files.createTempFile("genmatter", ".parquet"), true);
            writer = ExampleParquetWriter.builder(new LocalOutputFile(scratch.path()))
                    .withConf(new PlainParquetConfiguration())
                    .withType(schema)
                    .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                    .withCompressionCodec(CompressionCodecName.ZSTD)
                    .withRowGroupSize(ROW_GROUP_BYTES)
                    .build();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public static void write(Table table, Location file, Stream<Object[]> rows) {
        try (ParquetSink sink = new ParquetSink(table)) {
            rows.forEachOrdered(sink::add);
            sink.store(file);
        }
    }

    /** Loads Parquet's thousand classes, which takes a second, by writing a row that is thrown away. */
    public static void preload() {
        try (ParquetSink sink = new ParquetSink(Table.FRAMES)) {
            sink.add(new Object[] {"", "", "", 0, 0, 0, "", 0});
        }
    }

    /** Adds a row, which has a value or null for each column. */
    public void add(Object[] row) {
        Group group = new SimpleGroup(schema);
        for (int c = 0; c < row.length; c++) {
            if (row[c] != null) {
                switch (schema.getType(c).asPrimitiveType().getPrimitiveTypeName()) {
                    case INT32 -> group.add(c, (int) row[c]);
                    case DOUBLE -> group.add(c, ((Number) row[c]).doubleValue());
                    case BOOLEAN -> group.add(c, (boolean) row[c]);
                    default -> group.add(c, (String) row[c]);
                }
            }
        }
        try {
            writer.write(group);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void store(Location file) {
        try {
            writer.close();
        } catch (IOException e) {
            throw failure(e);
        }
        file.write(out -> Files.copy(scratch.path(), out));
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(writer, scratch);
    }

    private static Type column(String definition) {
        String[] words = definition.split(" ", -1);
        return switch (words[1]) {
            case "int" -> Types.optional(INT32).named(words[0]);
            case "double" -> Types.optional(DOUBLE).named(words[0]);
            case "boolean" -> Types.optional(BOOLEAN).named(words[0]);
            default ->
                Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(words[0]);
        };
    }

    private static UncheckedIOException failure(IOException cause) {
        return LocalLocation.of(FileUtils.getTempDirectory().toPath()).unwritable(cause);
    }
}
