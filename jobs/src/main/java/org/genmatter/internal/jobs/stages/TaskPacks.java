package org.genmatter.internal.jobs.stages;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.spark.SparkEnv;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.packs.PackWriter;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.jspecify.annotations.Nullable;

/** The packs of one task. Its finished units wait in an open one, which is stored every half minute and at the end. */
final class TaskPacks implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Job job;
    private final String prefix;
    private final long waitNanos;
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Set<Thread> leftBehind = new HashSet<>();
    private @Nullable PackWriter open;
    private long lastStored = System.nanoTime();

    private record Waiting(Unit unit, UnitSummary summary, Runnable afterStoring) {}

    /** A task is known by its first unit, on every attempt. */
    TaskPacks(Job job, Unit first) {
        this.job = job;
        prefix = Pack.prefix(job.code(), first.key());
        waitNanos = Math.min(
                LONGEST_WAIT.toNanos(),
                Sessions.checkpointInterval(SparkEnv.get().conf()).toNanos());
    }

    /** What earlier attempts at this task stored, by key. */
    Map<String, Outcome.Stored> earlier() {
        Map<String, Outcome.Stored> stored = new HashMap<>();
        if (TaskPacker.isRetry()) {
            Pack.list(job.out(), prefix).forEach(pack -> stored.putAll(StoredUnits.in(pack, true)));
        }
        return stored;
    }

    /** Takes nothing more from a thread that missed its deadline. */
    synchronized void shutOut(Thread thread) {
        leftBehind.add(thread);
    }

    private void requireWelcome() {
        if (leftBehind.contains(Thread.currentThread())) {
            throw new IllegalStateException("This unit has missed its deadline");
        }
    }

    synchronized void add(FinishedUnit finished) {
        requireWelcome();
        try (UnitRows rows = finished.rows()) {
            if (open == null) {
                open = new PackWriter();
            }
            open.add(rows, finished.summary());
        }
        waiting.add(new Waiting(finished.unit(), finished.summary(), finished.afterStoring()));
    }

    /** Records a unit that has nothing to store. */
    synchronized void add(Outcome outcome) {
        requireWelcome();
        outcomes.add(outcome);
    }

    synchronized void storeIfDue() {
        requireWelcome();
        if (System.nanoTime() - lastStored >= waitNanos) {
            store();
        }
    }

    private void store() {
        if (open == null) {
            return;
        }
        List<Waiting> units = List.copyOf(waiting);
        String name;
        try (PackWriter pack = open) {
            name = pack.store(job.out(), prefix);
        } catch (UncheckedIOException e) {
            units.forEach(unit -> outcomes.add(Outcome.failed(unit.unit, e)));
            return;
        } finally {
            open = null;
            waiting.clear();
            lastStored = System.nanoTime();
        }
        for (Waiting unit : units) {
            outcomes.add(Outcome.done(unit.unit, Outcome.Status.COMPUTED, new Outcome.Stored(name, unit.summary)));
            unit.afterStoring.run();
        }
    }

    /** Stores what still waits, and says what became of every unit. */
    synchronized List<Outcome> finish() {
        store();
        return outcomes;
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(open);
    }
}
