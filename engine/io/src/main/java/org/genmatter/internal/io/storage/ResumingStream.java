package org.genmatter.internal.io.storage;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Reads a file, and after a passing fault opens it again where it stopped. */
public final class ResumingStream extends InputStream {
    private final Location file;
    private final Predicate<IOException> lasting;
    private final IOFunction<Long, InputStream> opener;
    private @Nullable InputStream in;
    private long position;

    private ResumingStream(
            Location file, long from, Predicate<IOException> lasting, IOFunction<Long, InputStream> opener) {
        this.file = file;
        this.lasting = lasting;
        this.opener = opener;
        position = from;
    }

    /** A buffered stream that starts at some byte. The opener is given the byte at which to start. */
    public static InputStream open(
            Location file, long from, Predicate<IOException> lasting, IOFunction<Long, InputStream> opener)
            throws IOException {
        ResumingStream stream = new ResumingStream(file, from, lasting, opener);
        StorageFault.retrying(file, lasting, stream::current);
        return new BufferedInputStream(stream, 1 << 16);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 255;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = StorageFault.retrying(file, lasting, () -> {
            try {
                return current().read(bytes, offset, length);
            } catch (IOException e) {
                close();
                throw e;
            }
        });
        position += Math.max(0, count);
        return count;
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(in);
        in = null;
    }

    private InputStream current() throws IOException {
        if (in == null) {
            in = opener.apply(position);
        }
        return in;
    }
}
