package org.genmatter.internal.io.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.jspecify.annotations.Nullable;

/**
 * One array of an {@code .npy} or {@code .npz} file, read a slice of its first axis at a time. Other arrays are never
 * touched.
 */
public final class NumpyArray implements Source<float[]> {
    /** A Fortran-order array scatters each slice over the whole file, so one scan gathers as many values as this. */
    private static final int SCAN_VALUES = 1 << 25;

    private final Location file;
    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final Deque<float[]> gathered = new ArrayDeque<>();
    private final Opener opener;
    private final NumpyHeader header;
    private final long length;
    private final long expectedCrc;
    private CheckedInputStream in;
    private long position;

    private interface Opener {
        InputStream open() throws IOException;
    }

    private NumpyArray(Location file, String name, boolean orFirst) throws IOException {
        this.file = file;
        try {
            if (file.extension().equals("npz")) {
                Location.LocalCopy copy = keep(file.localCopy());
                ZipFile zip = keep(new ZipFile(copy.path().toFile()));
                ZipEntry entry = find(zip, name, orFirst);
                opener = () -> zip.getInputStream(entry);
                length = Math.min(entry.getSize(), 1032 * entry.getCompressedSize());
                expectedCrc = entry.getCrc();
            } else {
                opener = file::open;
                length = file.size();
                expectedCrc = -1;
            }
            in = keep(new CheckedInputStream(opener.open(), new CRC32()));
            header = NumpyHeader.read(in, length, file);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Opens the named array. With {@code orFirst}, an archive that lacks the name gives its first array of numbers. */
    public static NumpyArray open(Location file, String name, boolean orFirst) {
        try {
            return new NumpyArray(file, name, orFirst);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** The names of an archive's arrays. */
    public static List<String> names(Location file) {
        try (Location.LocalCopy copy = file.localCopy();
                ZipFile zip = new ZipFile(copy.path().toFile())) {
            return zip.stream()
                    .map(entry -> FilenameUtils.removeExtension(entry.getName()))
                    .toList();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Writes an archive of one float32 array. */
    public static void write(Location file, String name, int[] shape, List<float[]> slices) {
        file.write(out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.setLevel(Deflater.BEST_SPEED);
            ZipEntry entry = new ZipEntry(name + ".npy");
            // A fixed date keeps the file's digest the same whenever it is made.
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            zip.write(header("<f4", shape));
            for (float[] slice : slices) {
                ByteBuffer bytes = ByteBuffer.allocate(4 * slice.length).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asFloatBuffer().put(slice);
                zip.write(bytes.array());
            }
            zip.close();
        });
    }

    /** The start of an {@code .npy} file, for a type such as {@code <f4}. Its values follow in C order. */
    public static byte[] header(String type, int... shape) {
        return NumpyHeader.encode(type, shape);
    }

    boolean holdsBytes() {
        return header.type().equals("u1");
    }

    public long[] shape() {
        return header.shape().clone();
    }

    /** The error for an array whose shape is not the wanted one. It also closes the array. */
    public BadInputException misshapen(String wanted) {
        close();
        return file.invalid("expected an array of shape " + wanted + ", but found " + Arrays.toString(header.shape()));
    }

    /** The next slice, in C order. */
    @Override
    public float @Nullable [] next() {
        if (header.shape().length == 0 || position == header.shape()[0]) {
            return null;
        }
        double size = Arrays.stream(header.shape()).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (size > 4.0 * Size.MAX_PIXELS) {
            throw misshapen("with at most " + 4L * Size.MAX_PIXELS + " values a frame");
        }
        try {
            if (header.fortran() && gathered.isEmpty()) {
                gather((int) size);
            }
            float[] slice = header.fortran() ? gathered.remove() : header.values(in, (int) size);
            if (++position == header.shape()[0]
                    && expectedCrc >= 0
                    && in.read() < 0
                    && in.getChecksum().getValue() != expectedCrc) {
                throw file.invalid("its checksum is wrong, so it is damaged");
            }
            return slice;
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** All that remains, in C order. */
    public float[] whole() {
        double size = Arrays.stream(header.shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (size > 4.0 * Size.MAX_PIXELS) {
            throw misshapen("with at most " + 4L * Size.MAX_PIXELS + " values");
        }
        FloatBuffer values = FloatBuffer.allocate((int) size);
        drain(values::put);
        return values.array();
    }

    @Override
    public void close() {
        while (!resources.isEmpty()) {
            IOUtils.closeQuietly(resources.pop());
        }
    }

    private void gather(int size) throws IOException {
        long[] shape = header.shape();
        if (position > 0) {
            resources.pop().close();
            in = keep(new CheckedInputStream(opener.open(), new CRC32()));
            NumpyHeader.read(in, length, file);
        }
        float[][] slices =
                new float[(int) Math.min(shape[0] - position, Math.max(1, SCAN_VALUES / Math.max(1, size)))][size];
        for (int stored = 0; stored < size; stored++) {
            long rest = stored;
            long index = 0;
            for (int axis = 1; axis < shape.length; axis++) {
                index = index * shape[axis] + rest % shape[axis];
                rest /= shape[axis];
            }
            float[] run = header.values(in, (int) shape[0]);
            for (int i = 0; i < slices.length; i++) {
                slices[i][(int) index] = run[(int) position + i];
            }
        }
        gathered.addAll(Arrays.asList(slices));
    }

    private ZipEntry find(ZipFile zip, String name, boolean orFirst) throws IOException {
        ZipEntry named = zip.getEntry(name + ".npy");
        if (named != null) {
            return named;
        }
        for (ZipEntry entry : orFirst ? Collections.list(zip.entries()) : List.<ZipEntry>of()) {
            try (InputStream start = zip.getInputStream(entry)) {
                if (!new String(start.readNBytes(40), StandardCharsets.ISO_8859_1).contains("'|O'")) {
                    return entry;
                }
            }
        }
        throw file.invalid("it has no array '" + name + "', only "
                + zip.stream().map(ZipEntry::getName).toList());
    }

    private <T extends Closeable> T keep(T resource) {
        resources.push(resource);
        return resource;
    }
}
