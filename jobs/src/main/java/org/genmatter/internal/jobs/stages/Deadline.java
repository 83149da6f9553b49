package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskContext$;
import org.genmatter.api.BadInputException;

/**
 * The time that a unit may take. Work under a deadline runs on a thread of its own, since Java cannot stop one that
 * hangs. That thread is interrupted and left behind, and the task goes on.
 *
 * @param limit zero for none
 */
public record Deadline(Duration limit) implements Serializable {
    private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(s|m|min|h)");

    /** Work took too long. */
    static final class Missed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Missed(Duration limit) {
            super("It did not finish within the deadline of "
                    + limit.toString().substring(2).toLowerCase(Locale.ROOT) + " for a unit. --deadline allows more.");
        }
    }

    /** From a time such as 90s, 30min or 2h, or none. */
    public static Deadline parse(String text) {
        if (text.equals("none")) {
            return new Deadline(Duration.ZERO);
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Double.parseDouble(parts.group(1)) < 0.001) {
            throw new BadInputException(
                    "--deadline must be a time such as 90s, 30min or 2h, or none, but is '" + text + "'");
        }
        int seconds = parts.group(2).equals("s") ? 1 : parts.group(2).equals("h") ? 3600 : 60;
        return new Deadline(Duration.ofMillis(Math.round(1000 * seconds * Double.parseDouble(parts.group(1)))));
    }

    /**
     * Does the work of some units that run in step. They have their times together, but no one frame may take a unit's
     * whole time.
     *
     * @param work is given something to call after each frame, which throws once the work has been given up
     * @param giveUp is told the thread that is left behind
     */
    void run(int units, Consumer<Runnable> work, Consumer<Thread> giveUp) {
        if (limit.isZero()) {
            work.accept(() -> {});
            return;
        }
        long started = System.nanoTime();
        AtomicLong lastFrame = new AtomicLong(started);
        AtomicBoolean missed = new AtomicBoolean();
        TaskContext context = TaskContext.get();
        FutureTask<Void> task = new FutureTask<>(
                () -> {
                    TaskContext$.MODULE$.setTaskContext(context);
                    work.accept(() -> {
                        if (missed.get()) {
                            throw new Missed(limit);
                        }
                        lastFrame.set(System.nanoTime());
                    });
                },
                null);
        Thread thread = new Thread(task, "genmatter-unit");
        thread.setDaemon(true);
        thread.start();
        if (!await(
                task,
                () -> Math.min(
                        limit.toNanos() - (System.nanoTime() - lastFrame.get()),
                        (long) ((double) limit.toNanos() * units) - (System.nanoTime() - started)))) {
            missed.set(true);
            giveUp.accept(thread);
            thread.interrupt();
            TaskContext.get().killTaskIfInterrupted();
            throw new Missed(limit);
        }
    }

    /** Returns whether the task ended in time, and throws what it threw. */
    private static boolean await(FutureTask<Void> task, LongSupplier nanosLeft) {
        while (task.isDone() || nanosLeft.getAsLong() > 0) {
            try {
                task.get(nanosLeft.getAsLong(), TimeUnit.NANOSECONDS);
                return true;
            } catch (TimeoutException again) {
                // A frame may have ended meanwhile.
            } catch (ExecutionException e) {
                throw ExceptionUtils.asRuntimeException(requireNonNull(e.getCause()));
            } catch (InterruptedException killed) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        return false;
    }
}
