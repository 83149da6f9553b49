package org.genmatter.internal.jobs.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.util.Utils;
import org.genmatter.internal.core.math.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * A fault of the process or the machine that a task runs on, which no video is to blame for. It fails the task, so that
 * Spark tries it elsewhere.
 */
public final class BrokenExecutor extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final Pattern DEVICE_ERROR =
            Pattern.compile("CUDA (driver )?error: (?!out of memory)|CUBLAS_STATUS_(?!ALLOC)|CUDNN_STATUS_(?!ALLOC)");

    /** Long enough for the driver to end a broken executor, which would otherwise fail the whole queue at once. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final Supplier<String> GLIBC = new Lazy<>(BrokenExecutor::glibc);
    private static volatile @Nullable String earlier;

    private BrokenExecutor(String why, @Nullable Throwable cause) {
        super("The executor on " + Utils.localHostName() + " cannot work: " + why, cause);
    }

    /** Throws, if a failure is one of the executor's. */
    public static void rethrowFrom(Throwable failure) {
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            if (cause instanceof BrokenExecutor broken) {
                throw broken;
            }
            if ((cause instanceof UnsatisfiedLinkError && Sessions.onCluster())
                    || DEVICE_ERROR.matcher(String.valueOf(cause.getMessage())).find()) {
                throw noted(cause.toString(), failure);
            }
        }
    }

    /** What every task does first. */
    static void requireSound() {
        String why = earlier;
        if (why != null) {
            LockSupport.parkNanos(GRACE.toNanos());
            throw new BrokenExecutor(why, null);
        }
        if (!System.getenv().containsKey("GENMATTER_ANY_PLATFORM")) {
            requireGlibc(GLIBC.get());
        }
    }

    /** Takes what {@code getconf} says of the C library. */
    static void requireGlibc(String version) {
        Matcher minor = Pattern.compile("glibc 2\\.(\\d{1,4}).*").matcher(version);
        if (minor.matches() && Integer.parseInt(minor.group(1)) < 35) {
            throw noted(
                    "OpenCV and FFmpeg need glibc 2.35, and it has " + version
                            + ". Use Ubuntu 22.04, Debian 12 or later, or deploy/Dockerfile.",
                    null);
        }
    }

    /** Embedded Spark has no other executor, and its process may go on to other commands. */
    private static BrokenExecutor noted(String why, @Nullable Throwable cause) {
        if (Sessions.onCluster()) {
            earlier = why;
        }
        return new BrokenExecutor(why, cause);
    }

    private static String glibc() {
        try (InputStream answer =
                new ProcessBuilder("getconf", "GNU_LIBC_VERSION").start().getInputStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException noSuchProgram) {
            return "";
        }
    }
}
