package org.genmatter.internal.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;

/**
 * Resumable downloads. A file gets its name only once it is whole and checked, and several processes may ask at once.
 */
public final class Download {
    private static final int ATTEMPTS = 4;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(300);

    /** The Hub counts requests over five minutes. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private Download() {}

    /** The server is busy or in trouble, which says nothing about the address. */
    public static final class Busy extends IOException {
        private static final long serialVersionUID = 1L;

        private final Duration asked;

        Busy(int status, Duration asked) {
            super("the server answered " + status);
            this.asked = asked;
        }
    }

    /**
     * Fetches a file unless it is there.
     *
     * @param sha256 the expected digest, or empty where none is published and only the length can be checked
     */
    @SuppressWarnings("try") // The lock is held, and never named again.
    public static synchronized void fetch(HttpRoute route, URI address, Path target, String sha256) throws IOException {
        if (Files.isRegularFile(target)) {
            return;
        }
        Files.createDirectories(target.toAbsolutePath().getParent());
        Path partial = sibling(target, "partial");
        try (FileChannel lockFile =
                        FileChannel.open(sibling(target, "lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock lock = lockFile.lock()) {
            if (Files.isRegularFile(target)) {
                return;
            }
            complete(route, address, partial, sibling(target, "version"));
            if (!sha256.isEmpty() && !sha256.equals(Digests.ofFile(LocalLocation.of(partial)))) {
                Files.delete(partial);
                throw new IOException("its SHA-256 is not the expected " + sha256);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            Files.deleteIfExists(sibling(target, "version"));
        }
    }

    /** Tries until a partial file is whole, and waits longer after each refusal. */
    private static void complete(HttpRoute route, URI address, Path partial, Path version) throws IOException {
        for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
            try {
                if (resume(route, address, partial, version)) {
                    return;
                }
            } catch (Busy | SocketException | SocketTimeoutException | UnknownHostException e) {
                if (attempt == ATTEMPTS || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                long pause = Math.max(
                        FIRST_PAUSE.toNanos() << (attempt - 1), e instanceof Busy busy ? busy.asked.toNanos() : 0);
                LockSupport.parkNanos(Math.min(pause, LONGEST_PAUSE.toNanos()));
            }
        }
        throw new IOException("the connection broke " + ATTEMPTS + " times. Run again to resume.");
    }

    /** The seconds in Retry-After, or else in the Hub's own header. */
    private static Duration askedPause(HttpURLConnection connection) {
        Matcher hub =
                Pattern.compile("\\bt=(\\d{1,9})").matcher(String.valueOf(connection.getHeaderField("RateLimit")));
        return Duration.ofSeconds(
                connection.getHeaderFieldInt("Retry-After", hub.find() ? Integer.parseInt(hub.group(1)) : 0));
    }

    /** Adds to a partial file, and returns whether it is now whole. */
    private static boolean resume(HttpRoute route, URI address, Path partial, Path version) throws IOException {
        HttpURLConnection connection = route.open(
                address,
                Files.exists(partial) && Files.exists(version)
                        ? Map.of("Range", "bytes=" + Files.size(partial) + "-", "If-Range", Files.readString(version))
                        : Map.of());
        int status = connection.getResponseCode();
        if (status == 416) {
            Files.delete(partial);
            return false;
        }
        if (status == 408 || status == 429 || status >= 500) {
            throw new Busy(status, status == 429 || status == 503 ? askedPause(connection) : Duration.ZERO);
        }
        if (status != 200 && status != 206) {
            throw new IOException("the server answered " + status);
        }
        String tag = Optional.ofNullable(connection.getHeaderField("ETag"))
                .orElse(connection.getHeaderField("Last-Modified"));
        if (tag == null) {
            Files.deleteIfExists(version);
        } else {
            Files.writeString(version, tag);
        }
        long length = connection.getContentLengthLong();
        try (InputStream in = connection.getInputStream();
                OutputStream out = status == 206
                        ? Files.newOutputStream(partial, StandardOpenOption.APPEND)
                        : Files.newOutputStream(partial)) {
            long received = in.transferTo(new DownloadProgress(out, FilenameUtils.getName(address.getPath()), length));
            return length < 0 || received == length;
        } catch (SocketException | SocketTimeoutException e) {
            return false;
        }
    }

    private static Path sibling(Path target, String suffix) {
        return target.resolveSibling("." + target.getFileName() + "." + suffix);
    }
}
