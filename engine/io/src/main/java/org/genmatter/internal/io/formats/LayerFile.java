package org.genmatter.internal.io.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarBinaryVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.Types.MinorType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.io.storage.StorageFault;
import org.jspecify.annotations.Nullable;

/**
 * A layer as an Arrow IPC file: a record batch for each frame, a row for each plane, and an empty batch at the end. A
 * plane's values are little-endian integers times its scale, or floats. Each row carries a CRC-32C.
 */
public final class LayerFile {
    private static final String VERSION_KEY = "genmatter.format";
    private static final String VERSION = "1";
    private static final long MEMORY_LIMIT = 1L << 30;
    private static final int FILE_MAGIC_BYTES = 8;

    private LayerFile() {}

    /** A stored file that cannot be trusted, and has to be made again. */
    public static final class DamagedException extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final Location file;

        DamagedException(Location file, Throwable cause) {
            super(file + " is damaged: " + cause.getMessage(), cause);
            this.file = file;
        }

        public Location file() {
            return file;
        }
    }

    private record Columns(
            IntVector width, IntVector height, Float4Vector scale, BigIntVector crc, VarBinaryVector values) {
        static Columns of(VectorSchemaRoot root) {
            return new Columns(
                    (IntVector) root.getVector("width"),
                    (IntVector) root.getVector("height"),
                    (Float4Vector) root.getVector("scale"),
                    (BigIntVector) root.getVector("crc"),
                    (VarBinaryVector) root.getVector("values"));
        }

        long checksum(int frame, int row, int rows, byte[] bytes) {
            CRC32C checksum = new CRC32C();
            checksum.update(ByteBuffer.allocate(20)
                    .putInt(frame)
                    .putInt(rows)
                    .putInt(width.get(row))
                    .putInt(height.get(row))
                    .putFloat(scale.get(row))
                    .array());
            checksum.update(bytes);
            return checksum.getValue();
        }
    }

    public static void write(Location file, Source<FloatImage> fields, int valueBytes) {
        Schema schema = new Schema(
                List.of(
                        column("width", MinorType.INT),
                        column("height", MinorType.INT),
                        column("scale", MinorType.FLOAT4),
                        column("crc", MinorType.BIGINT),
                        column("values", MinorType.VARBINARY)),
                Map.of(VERSION_KEY, VERSION));
        file.write(out -> {
            try (fields;
                    BufferAllocator allocator = new RootAllocator();
                    VectorSchemaRoot root = VectorSchemaRoot.create(schema, allocator);
                    ArrowFileWriter writer =
                            new ArrowFileWriter(root, null, Channels.newChannel(CloseShieldOutputStream.wrap(out)))) {
                int frame = 0;
                for (FloatImage field = fields.next(); field != null; field = fields.next()) {
                    fill(root, frame++, field, valueBytes);
                    writer.writeBatch();
                }
                root.setRowCount(0);
                writer.writeBatch();
                writer.end();
            }
        });
    }

    public static Source<FloatImage> read(Location file) {
        try {
            return new Reader(file);
        } catch (IOException e) {
            throw new DamagedException(file, e);
        }
    }

    private static final class Reader implements Source<FloatImage> {
        private final Location file;
        private final InputStream in;
        private final BufferAllocator allocator = new RootAllocator(MEMORY_LIMIT);
        private final ArrowStreamReader batches;
        private int frame;
        private boolean ended;

        Reader(Location file) throws IOException {
            this.file = file;
            in = file.open();
            in.readNBytes(FILE_MAGIC_BYTES);
            batches = new ArrowStreamReader(in, allocator);
        }

        @Override
        public @Nullable FloatImage next() {
            try {
                VectorSchemaRoot root = batches.getVectorSchemaRoot();
                if (!VERSION.equals(root.getSchema().getCustomMetadata().get(VERSION_KEY))) {
                    throw new IOException("its format version is not " + VERSION);
                }
                if (!ended && !batches.loadNextBatch()) {
                    throw new EOFException("it is cut off");
                }
                ended = root.getRowCount() == 0;
                return ended ? null : field(root, frame++);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                StorageFault.rethrowFrom(e);
                // A damaged length can ask for any amount of memory.
                throw new DamagedException(file, e);
            }
        }

        @Override
        public void close() {
            try {
                batches.close();
                allocator.close();
            } catch (IOException | IllegalStateException e) {
                IOUtils.closeQuietly(in);
            }
        }
    }

    private static void fill(VectorSchemaRoot root, int frame, FloatImage field, int valueBytes) {
        Columns columns = Columns.of(root);
        columns.values.reset();
        for (int row = 0; row < field.planes().length; row++) {
            float scale = Quantizer.scale(field.planes()[row], valueBytes);
            byte[] bytes = Quantizer.encode(field.planes()[row], scale, valueBytes);
            columns.width.setSafe(row, field.size().width());
            columns.height.setSafe(row, field.size().height());
            columns.scale.setSafe(row, scale);
            columns.values.setSafe(row, bytes);
            columns.crc.setSafe(row, columns.checksum(frame, row, field.planes().length, bytes));
        }
        root.setRowCount(field.planes().length);
    }

    private static FloatImage field(VectorSchemaRoot root, int frame) throws IOException {
        Columns columns = Columns.of(root);
        Size size = new Size(columns.width.get(0), columns.height.get(0));
        float[][] planes = new float[root.getRowCount()][];
        for (int row = 0; row < planes.length; row++) {
            byte[] bytes = columns.values.get(row);
            if (columns.checksum(frame, row, planes.length, bytes) != columns.crc.get(row)) {
                throw new IOException("the checksum of frame " + frame + " is wrong");
            }
            planes[row] = Quantizer.decode(bytes, columns.scale.get(row), size.area());
        }
        return new FloatImage(size, planes);
    }

    private static org.apache.arrow.vector.types.pojo.Field column(String name, MinorType type) {
        return org.apache.arrow.vector.types.pojo.Field.notNullable(name, type.getType());
    }
}
