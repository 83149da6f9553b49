package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.genmatter.internal.io.storage.Source;
import org.jspecify.annotations.Nullable;

/** A source whose next value is read on another thread, while the caller waits for a device. */
final class ReadAhead<T> implements Source<T> {
    private final Source<T> source;
    private final ExecutorService thread;
    private CompletableFuture<Optional<T>> next;

    ReadAhead(Source<T> source, ExecutorService thread) {
        this.source = source;
        this.thread = thread;
        next = read();
    }

    @Override
    public @Nullable T next() {
        try {
            Optional<T> value = next.join();
            if (value.isPresent()) {
                next = read();
            }
            return value.orElse(null);
        } catch (CompletionException e) {
            throw ExceptionUtils.asRuntimeException(requireNonNull(e.getCause()));
        }
    }

    /** Waits for a read that is under way, whose failure no longer matters. */
    @Override
    public void close() {
        next.exceptionally(failure -> Optional.empty()).join();
        source.close();
    }

    private CompletableFuture<Optional<T>> read() {
        return CompletableFuture.supplyAsync(() -> Optional.ofNullable(source.next()), thread);
    }
}
