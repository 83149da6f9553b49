package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.spark.TaskContext;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.jobs.store.UnitResult;
import org.jspecify.annotations.Nullable;

/**
 * What became of a unit.
 *
 * @param result what is stored of it, or null while nothing is
 * @param badInput whether the error is a mistake in the user's files or settings
 */
record Outcome(Unit unit, Status status, @Nullable UnitResult result, String error, boolean badInput)
        implements Serializable {
    enum Status {
        MISSING,
        COMPUTED,
        REUSED,
        FAILED
    }

    static Outcome missing(Unit unit) {
        return new Outcome(unit, Status.MISSING, null, "", false);
    }

    static Outcome done(Unit unit, Status status, UnitResult result) {
        return new Outcome(unit, status, result, "", false);
    }

    /** The unit with the given status if its file is there and whole, and otherwise missing. */
    static Outcome stored(Job job, Unit unit, Status status) {
        return job.file(unit).check().map(result -> done(unit, status, result)).orElse(missing(unit));
    }

    /**
     * A failure of one unit. Storage that cannot be written would fail them all, so that ends the task, for Spark to
     * retry.
     */
    static Outcome failed(Unit unit, Throwable cause) {
        if (cause instanceof UncheckedIOException storage && !RetryGuard.last()) {
            throw storage;
        }
        TaskContext.get().killTaskIfInterrupted();
        if (cause instanceof BadInputException) {
            return new Outcome(unit, Status.FAILED, null, String.valueOf(cause.getMessage()), true);
        }
        return new Outcome(
                unit,
                Status.FAILED,
                null,
                cause
                        + Arrays.stream(cause.getStackTrace())
                                .filter(line -> line.getClassName().startsWith("org.genmatter"))
                                .findFirst()
                                .map(line -> " at " + line)
                                .orElse(""),
                false);
    }

    Outcome of(Unit twin) {
        return new Outcome(twin, status, result, error, badInput);
    }

    boolean done() {
        return result != null;
    }
}
