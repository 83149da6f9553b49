package org.genmatter.internal.io.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOSupplier;

/**
 * Storage that did not answer, or answered with an error that may pass. It says nothing about a file's content, so no
 * reader may take it for damage or for a user's mistake.
 */
public final class StorageFault extends UncheckedIOException {
    private static final long serialVersionUID = 1L;
    private static final List<Duration> PAUSES = List.of(Duration.ofMillis(200), Duration.ofMillis(800));

    private StorageFault(Location place, IOException cause) {
        super("Cannot read or write " + place + ": " + cause.getMessage(), cause);
    }

    /**
     * Tries a step up to three times.
     *
     * @param lasting the failures that another try would not change, which are thrown as they are
     */
    public static <T> T retrying(Location place, Predicate<IOException> lasting, IOSupplier<T> step)
            throws IOException {
        for (int failures = 0; ; failures++) {
            try {
                return step.get();
            } catch (IOException e) {
                if (lasting.test(e)) {
                    throw e;
                }
                if (failures == PAUSES.size() || Thread.currentThread().isInterrupted()) {
                    throw new StorageFault(place, e);
                }
                LockSupport.parkNanos(PAUSES.get(failures).toNanos());
            }
        }
    }

    /** Throws the fault that caused a failure, if one did. Libraries wrap what their streams throw. */
    public static void rethrowFrom(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StorageFault fault) {
                throw fault;
            }
        }
    }
}
