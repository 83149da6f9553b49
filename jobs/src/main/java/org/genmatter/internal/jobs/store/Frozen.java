package org.genmatter.internal.jobs.store;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.genmatter.internal.io.storage.Location;
import org.slf4j.LoggerFactory;

/**
 * Java objects as compressed bytes, which only the same build can read. A remote location is kept as its address alone,
 * since its configuration is large and may hold credentials.
 */
public final class Frozen {
    private Frozen() {}

    private record Address(URI value) implements Serializable {}

    /** The bytes, unless some part of the object, such as a plug-in's, cannot be serialised. */
    public static Optional<byte[]> freeze(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        GzipParameters quick = new GzipParameters();
        quick.setCompressionLevel(Deflater.BEST_SPEED);
        try (ObjectOutputStream out =
                new Freezer(new BufferedOutputStream(new GzipCompressorOutputStream(bytes, quick)))) {
            out.writeObject(value);
        } catch (IOException e) {
            LoggerFactory.getLogger(Frozen.class).info("{} cannot be serialised: {}", value.getClass(), e.toString());
            return Optional.empty();
        }
        return Optional.of(bytes.toByteArray());
    }

    /**
     * Reads an object back.
     *
     * @param near lends its configuration to remote locations
     * @param classes the classes that may be made, as a pattern of {@link ObjectInputFilter}
     */
    public static <T> T thaw(byte[] bytes, Class<T> type, Location near, String classes) throws IOException {
        // The checksum comes last, so nothing is made before all is inflated.
        try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(bytes));
                ObjectInputStream in = new Thawer(new ByteArrayInputStream(packed.readAllBytes()), near)) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(classes));
            return type.cast(in.readObject());
        } catch (ClassNotFoundException | ClassCastException e) {
            throw new IOException(e);
        }
    }

    private static final class Freezer extends ObjectOutputStream {
        Freezer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) {
            return value instanceof HadoopLocation remote ? new Address(remote.address()) : value;
        }
    }

    /** Plug-ins are found through the task's class loader. */
    private static final class Thawer extends ClassLoaderObjectInputStream {
        private final Location near;

        Thawer(InputStream in, Location near) throws IOException {
            super(Thread.currentThread().getContextClassLoader(), in);
            this.near = near;
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object value) {
            if (!(value instanceof Address address)) {
                return value;
            }
            return (near instanceof HadoopLocation remote
                            ? remote
                            : (HadoopLocation) Locations.of(address.value.toString()))
                    .at(address.value);
        }
    }
}
