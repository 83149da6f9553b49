package org.genmatter.internal.jobs.evaluate;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.tables.Table;

/** Loads Parquet and Spark SQL on a thread of their own, which takes seconds, while Spark starts and units run. */
public final class WarmUp implements AutoCloseable {
    private final CompletableFuture<Void> work;

    public WarmUp() {
        this(CompletableFuture.runAsync(() -> {
            try (ParquetSink sink = Table.FRAMES.sink()) {
                sink.add(new Object[] {"", "", "", 0, 0, 0, "", 0});
            }
        }));
    }

    private WarmUp(CompletableFuture<Void> work) {
        this.work = work;
    }

    /** Plans the queries over no files. The result has to be closed before the session is. */
    public WarmUp thenQueries(Sessions.Session session) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return new WarmUp(work.thenRunAsync(
                () -> {
                    TableReader tables = TableReader.open(session.sql(), true);
                    MetricQueries.perVideo(MetricQueries.frames(
                                    tables.read(Table.COUNTS, List.of()),
                                    tables.read(Table.MEASURES, List.of()),
                                    false))
                            .queryExecution()
                            .executedPlan();
                },
                task -> {
                    Thread thread = new Thread(task, "genmatter-warm-up");
                    thread.setContextClassLoader(loader);
                    thread.setDaemon(true);
                    thread.start();
                }));
    }

    /** Waits for it. Whatever stopped it stops the real work too, and is reported there. */
    @Override
    public void close() {
        work.exceptionally(failure -> null).join();
    }
}
