package org.genmatter.internal.jobs.parquet;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** Builds one Parquet file on the local disk as rows arrive. A struct is an array too. Closing removes the file. */
public final class ParquetSink implements Closeable {
    /** A row group and a page of each column are held in memory, and a task has some dozen files open. */
    private static final long ROW_GROUP_BYTES = 8L << 20;

    private static final int PAGE_BYTES = 128 << 10;

    private final Map<String, String> footer = new HashMap<>();
    private final Location.LocalCopy scratch;
    private final ParquetWriter<Object[]> writer;

    public ParquetSink(MessageType schema) {
        try {
            scratch = new Location.LocalCopy(Files.createTempFile("genmatter", ".parquet"), true);
            writer = new Builder(new LocalOutputFile(scratch.path()), new Support(schema, footer))
                    .withConf(new PlainParquetConfiguration())
                    .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                    .withCompressionCodec(CompressionCodecName.ZSTD)
                    .withRowGroupSize(ROW_GROUP_BYTES)
                    .withPageSize(PAGE_BYTES)
                    .build();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void add(Object[] row) {
        try {
            writer.write(row);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Ends the file, with some entries in its footer. */
    public LocalLocation finish(Map<String, String> entries) {
        footer.putAll(entries);
        try {
            writer.close();
        } catch (IOException e) {
            throw failure(e);
        }
        return LocalLocation.of(scratch.path());
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(writer, scratch);
    }

    private static UncheckedIOException failure(IOException cause) {
        return LocalLocation.of(FileUtils.getTempDirectory().toPath()).unwritable(cause);
    }

    private static final class Builder extends ParquetWriter.Builder<Object[], Builder> {
        private final Support support;

        Builder(OutputFile file, Support support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract.
        protected Support getWriteSupport(Configuration unused) {
            return support;
        }

        @Override
        protected Support getWriteSupport(ParquetConfiguration unused) {
            return support;
        }
    }

    private static final class Support extends WriteSupport<Object[]> {
        private final MessageType schema;
        private final Map<String, String> footer;
        private @Nullable RecordConsumer consumer;

        Support(MessageType schema, Map<String, String> footer) {
            this.schema = schema;
            this.footer = footer;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract.
        public WriteContext init(Configuration unused) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public WriteContext init(ParquetConfiguration unused) {
            return new WriteContext(schema, Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer value) {
            consumer = value;
        }

        @Override
        public void write(Object[] row) {
            RecordConsumer out = requireNonNull(consumer);
            out.startMessage();
            fields(out, schema, row);
            out.endMessage();
        }

        @Override
        public FinalizedWriteContext finalizeWrite() {
            return new FinalizedWriteContext(footer);
        }

        private static void fields(RecordConsumer out, GroupType group, Object[] values) {
            for (int c = 0; c < values.length; c++) {
                if (values[c] != null) {
                    out.startField(group.getFieldName(c), c);
                    value(out, group.getType(c), values[c]);
                    out.endField(group.getFieldName(c), c);
                }
            }
        }

        private static void value(RecordConsumer out, Type type, Object value) {
            if (!type.isPrimitive()) {
                out.startGroup();
                fields(out, type.asGroupType(), (Object[]) value);
                out.endGroup();
                return;
            }
            switch (type.asPrimitiveType().getPrimitiveTypeName()) {
                case INT32 -> out.addInteger((int) value);
                case DOUBLE -> out.addDouble(((Number) value).doubleValue());
                case BOOLEAN -> out.addBoolean((boolean) value);
                default ->
                    out.addBinary(Binary.fromConstantByteArray(
                            value instanceof byte[] bytes ? bytes : ((String) value).getBytes(StandardCharsets.UTF_8)));
            }
        }
    }
}
