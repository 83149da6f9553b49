package org.genmatter.internal.core.kernel;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Shares numbered pieces of work between the calling thread and some helpers. The caller starts at once and takes
 * whatever is left, so a pass that is over before a helper wakes loses nothing by asking.
 */
final class WorkerPool implements AutoCloseable {
    private final int threads;
    private final ExecutorService helpers;

    WorkerPool(int threads) {
        this.threads = threads;
        int size = Math.max(1, threads - 1);
        helpers = new ThreadPoolExecutor(
                size,
                size,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                BasicThreadFactory.builder()
                        .namingPattern("genmatter-kernel-%d")
                        .daemon(true)
                        .build(),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Does every piece, and returns when all are done. */
    void share(int pieces, IntConsumer work) {
        share(pieces, () -> work, IntConsumer::accept);
    }

    /** Does every piece, each thread with a worker of its own, and returns the workers when all pieces are done. */
    <W> List<W> share(int pieces, Supplier<W> hire, ObjIntConsumer<W> work) {
        AtomicInteger taken = new AtomicInteger();
        AtomicInteger left = new AtomicInteger(pieces);
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<W> workers = new CopyOnWriteArrayList<>();
        Runnable shift = () -> {
            W worker = null;
            for (int piece = taken.getAndIncrement(); piece < pieces; piece = taken.getAndIncrement()) {
                try {
                    if (worker == null) {
                        worker = hire.get();
                        workers.add(worker);
                    }
                    work.accept(worker, piece);
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    left.decrementAndGet();
                }
            }
        };
        for (int helper = 1; helper < Math.min(threads, pieces); helper++) {
            helpers.execute(shift);
        }
        shift.run();
        // Only pieces that have begun are left, and one takes about as long as a sleeping thread needs to wake.
        while (left.get() > 0) {
            Thread.onSpinWait();
        }
        if (failure.get() != null) {
            throw ExceptionUtils.asRuntimeException(failure.get());
        }
        return workers;
    }

    /** Ends the helpers. The caller can still do work alone. */
    @Override
    public void close() {
        helpers.shutdownNow();
    }
}
