package org.genmatter.internal.jobs.parquet;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.StorageFault;

/**
 * Reads Parquet files. An {@code IOException} from here means that the file is missing or damaged, since a fault of the
 * storage is a {@link StorageFault}.
 */
public final class ParquetSource {
    private ParquetSource() {}

    /**
     * Passes on each row of a local file. Only one row group is in memory at a time.
     *
     * @param columns chooses the columns to read from those of the file
     */
    public static void read(Path file, UnaryOperator<MessageType> columns, Consumer<Object[]> action)
            throws IOException {
        try (ParquetFileReader reader = open(new LocalInputFile(file))) {
            MessageType whole = reader.getFileMetaData().getSchema();
            MessageType schema = columns.apply(whole);
            reader.setRequestedSchema(schema);
            Materializer materializer = new Materializer(schema);
            for (int group = 0; group < reader.getRowGroups().size(); group++) {
                try (PageReadStore pages = decoding(reader::readNextRowGroup)) {
                    RecordReader<Object[]> rows = decoding(() ->
                            new ColumnIOFactory().getColumnIO(schema, whole).getRecordReader(pages, materializer));
                    for (long row = 0; row < pages.getRowCount(); row++) {
                        action.accept(decoding(rows::read));
                    }
                }
            }
        }
    }

    /** The entries of a file's footer. Nothing else is read. */
    public static Map<String, String> footer(Location file) throws IOException {
        try (ParquetFileReader reader = open(new Remote(file, file.size()))) {
            return reader.getFileMetaData().getKeyValueMetaData();
        }
    }

    private static ParquetFileReader open(InputFile file) throws IOException {
        return decoding(() -> ParquetFileReader.open(
                file,
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .usePageChecksumVerification()
                        .build()));
    }

    /** Damage makes Parquet throw exceptions of many kinds. */
    private static <T> T decoding(IOSupplier<T> step) throws IOException {
        try {
            return step.get();
        } catch (FileNotFoundException | NoSuchFileException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            StorageFault.rethrowFrom(e);
            throw new IOException("it is not a whole Parquet file", e);
        }
    }

    private static final class Materializer extends RecordMaterializer<Object[]> {
        private final RowConverter root;
        private Object[] current = new Object[0];

        Materializer(MessageType schema) {
            root = new RowConverter(schema, row -> current = row);
        }

        @Override
        public Object[] getCurrentRecord() {
            return current;
        }

        @Override
        public GroupConverter getRootConverter() {
            return root;
        }
    }

    /** A file that is opened again wherever Parquet seeks. */
    private record Remote(Location file, long length) implements InputFile {
        @Override
        public long getLength() {
            return length;
        }

        @Override
        public SeekableInputStream newStream() {
            Cursor cursor = new Cursor();
            return new DelegatingSeekableInputStream(cursor) {
                @Override
                public long getPos() {
                    return cursor.position;
                }

                @Override
                public void seek(long position) throws IOException {
                    cursor.close();
                    cursor.setReference(file.open(position));
                    cursor.position = position;
                }
            };
        }
    }

    private static final class Cursor extends ProxyInputStream {
        private long position;

        Cursor() {
            super(InputStream.nullInputStream());
        }

        @Override
        protected void afterRead(int count) {
            position += Math.max(0, count);
        }
    }
}
