package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.StorageFault;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.spark.BrokenExecutor;
import org.jspecify.annotations.Nullable;

/**
 * What became of a unit.
 *
 * @param result what is stored of it, or null while nothing is
 * @param badInput whether the error is a mistake in the user's files or settings
 */
record Outcome(Unit unit, Status status, @Nullable Stored result, String error, boolean badInput)
        implements Serializable {
    enum Status {
        MISSING,
        COMPUTED,
        REUSED,
        FAILED
    }

    /** A unit as it lies in the pack of some name. */
    record Stored(String pack, UnitSummary summary) implements Serializable {
        Stored {
            pack = pack.intern();
        }
    }

    static Outcome missing(Unit unit) {
        return new Outcome(unit, Status.MISSING, null, "", false);
    }

    static Outcome done(Unit unit, Status status, Stored result) {
        return new Outcome(unit, status, result, "", false);
    }

    /** A unit whose task failed every time. */
    static Outcome givenUp(Unit unit, String why) {
        return new Outcome(unit, Status.FAILED, null, why, false);
    }

    /**
     * A failure of one unit. A fault of the executor or of the storage would fail them all, so that ends the task, for
     * Spark to retry. Storage that still fails on a late attempt is reported as the unit's error.
     */
    static Outcome failed(Unit unit, Throwable cause) {
        BrokenExecutor.rethrowFrom(cause);
        UncheckedIOException storage = cause instanceof UncheckedIOException direct
                ? direct
                : ExceptionUtils.throwableOfType(cause, StorageFault.class);
        boolean again =
                TaskContext.get().attemptNumber() + 1 < SparkEnv.get().conf().getInt("spark.task.maxFailures", 4);
        if (storage != null && again) {
            throw storage;
        }
        // A class may be missing on this executor alone.
        if (cause instanceof LinkageError missing && again) {
            throw new IllegalStateException(missing);
        }
        TaskContext.get().killTaskIfInterrupted();
        if (cause instanceof BadInputException || cause instanceof Deadline.Missed) {
            return new Outcome(
                    unit, Status.FAILED, null, String.valueOf(cause.getMessage()), cause instanceof BadInputException);
        }
        return new Outcome(unit, Status.FAILED, null, Failures.inOneLine(cause), false);
    }

    Outcome of(Unit twin) {
        return new Outcome(twin, status, result, error, badInput);
    }

    boolean done() {
        return result != null;
    }

    /** Where a unit that is done is stored. */
    String pack() {
        return requireNonNull(result).pack;
    }
}
