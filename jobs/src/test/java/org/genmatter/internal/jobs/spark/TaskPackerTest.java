package org.genmatter.internal.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TaskPackerTest {
    private static final Queue<Long> TO_KILL = new ConcurrentLinkedQueue<>();

    private final Sessions.Session session = Sessions.open("local[2]", "test");

    @AfterEach
    void close() {
        session.close();
    }

    /** All words start in one task. */
    private List<String> run(TaskPacker.TaskWork<String, String> work, String... words) {
        return new TaskPacker(session.context())
                .run(
                        "Words",
                        List.of(words),
                        word -> 0,
                        new TaskPacker.Steps<>("words", word -> 1),
                        work,
                        new TaskPacker.Rescue<>(List::of, (word, why) -> List.of(word + ": " + why)));
    }

    @Test
    void aTaskThatIsKilledMoreOftenThanItMayFailStillGivesItsResult() {
        CompletableFuture<List<String>> results = CompletableFuture.supplyAsync(() -> run(
                (words, progress) -> {
                    TaskContext task = TaskContext.get();
                    if (task.attemptNumber() < 5) {
                        TO_KILL.add(task.taskAttemptId());
                        while (true) {
                            task.killTaskIfInterrupted();
                            LockSupport.parkNanos(1_000_000);
                        }
                    }
                    return List.of(words.get(0) + " on attempt " + task.attemptNumber());
                },
                "done"));
        while (!results.isDone()) {
            Optional.ofNullable(TO_KILL.poll())
                    .ifPresent(task -> session.context().sc().killTaskAttempt(task, false, "preempted"));
            LockSupport.parkNanos(1_000_000);
        }
        assertThat(results.join()).containsExactly("done on attempt 5");
    }

    @Test
    void whatFailsItsTaskEveryTimeIsGivenUpAlone() {
        TaskPacker.TaskWork<String, String> work = (words, progress) -> {
            if (words.contains("bad")) {
                throw new IllegalStateException("a crash");
            }
            return words;
        };
        assertThat(run(work, "one", "bad", "two"))
                .containsExactlyInAnyOrder("one", "two", "bad: Its task failed 4 times. The executors' logs say why.");
    }

    @Test
    void whenNoExecutorCanWorkTheRunEndsWithOneMessage() {
        TaskPacker.TaskWork<String, String> work = (words, progress) -> {
            BrokenExecutor.requireGlibc("glibc 2.28");
            return words;
        };
        assertThatThrownBy(() -> run(work, "one", "two"))
                .hasCauseInstanceOf(BrokenExecutor.class)
                .cause()
                .hasMessageContaining("glibc 2.28");
    }
}
