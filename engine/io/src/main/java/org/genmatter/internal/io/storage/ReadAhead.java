package org.genmatter.internal.io.storage;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A source whose next value is read on another thread, while the caller works or waits for a device. */
public final class ReadAhead<T> implements Source<T> {
    private final Source<T> source;
    private final ExecutorService thread;
    private CompletableFuture<Optional<T>> next;

    public ReadAhead(Source<T> source, ExecutorService thread) {
        this.source = source;
        this.thread = thread;
        next = read();
    }

    /** On a thread of its own. */
    public static <T> Source<T> of(Source<T> source) {
        ExecutorService thread = Executors.newSingleThreadExecutor();
        return new ReadAhead<>(source, thread).closing(thread::shutdown);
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
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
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
