package org.genmatter.internal.jobs.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.genmatter.internal.io.storage.Location.LocalCopy;

/** Keeps the local copies of the last few remote files that a task has asked for, until the task ends. */
final class TaskCopies {
    /** More than one video has files. */
    private static final int MOST = 4;

    private static final Map<Long, Map<String, LocalCopy>> BY_TASK = new ConcurrentHashMap<>();

    private TaskCopies() {}

    /** The copy that the running task already has. */
    static Optional<Path> known(String address) {
        return Optional.ofNullable(TaskContext.get())
                .map(task -> BY_TASK.get(task.taskAttemptId()))
                .map(kept -> kept.get(address))
                .map(LocalCopy::path);
    }

    /** Outside a task, each call downloads. */
    static LocalCopy of(String address, IOSupplier<LocalCopy> download) throws IOException {
        TaskContext task = TaskContext.get();
        if (task == null) {
            return download.get();
        }
        Map<String, LocalCopy> kept = BY_TASK.computeIfAbsent(task.taskAttemptId(), id -> new LinkedHashMap<>());
        if (kept.isEmpty()) {
            task.addTaskCompletionListener((TaskCompletionListener) ended -> {
                BY_TASK.remove(ended.taskAttemptId());
                kept.values().forEach(IOUtils::closeQuietly);
            });
        }
        LocalCopy known = kept.remove(address);
        LocalCopy copy = known == null ? download.get() : known;
        kept.put(address, copy);
        if (kept.size() > MOST) {
            IOUtils.closeQuietly(kept.remove(kept.keySet().iterator().next()));
        }
        return new LocalCopy(copy.path(), false);
    }
}
