package org.genmatter.internal.jobs.commit;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.slf4j.LoggerFactory;

/** Makes a folder what a commit says. Every step can be taken twice, so any command can finish what another began. */
public final class Installation {
    /** On an object store a move is a copy, for which the caller only waits. */
    private static final int THREADS = 16;

    private final Location out;
    private final Location staging;
    private final Commit commit;
    private final Runnable requireCurrent;
    private final FolderView waiting;
    private final FolderView placed;

    /** The last argument stops a writer that has been displaced. */
    Installation(Location out, CommitLog log, Commit commit, Runnable requireCurrent) {
        this.out = out;
        this.commit = commit;
        this.requireCurrent = requireCurrent;
        staging = log.folder().child(commit.staging());
        waiting = new FolderView(staging);
        placed = new FolderView(out);
    }

    /** Finishes the installation that a killed command left in a folder, if there is one. */
    @SuppressWarnings("try") // The lock is held, and never named again.
    public static void finishInterrupted(Location out, String manifest) {
        CommitLog log = CommitLog.of(out, manifest);
        if (!log.stagingFolders().isEmpty()
                && log.result().filter(commit -> isPending(log, commit)).isPresent()) {
            try (FolderLock lock = new FolderLock(out)) {
                finishLast(out, log);
            }
        }
    }

    /** The same for a caller that holds the lock. Returns the last result. */
    static Optional<Commit> finishLast(Location out, CommitLog log) {
        Optional<Commit> last = log.result();
        last.filter(commit -> isPending(log, commit))
                .ifPresent(commit -> new Installation(out, log, commit, () -> {})
                        .run()
                        .ifPresent(lost -> LoggerFactory.getLogger(Installation.class)
                                .warn("{} went missing, so the last result cannot be put in place.", lost)));
        return last;
    }

    private static boolean isPending(CommitLog log, Commit commit) {
        return log.folder()
                .child(commit.staging())
                .child(commit.marks().get(commit.marks().size() - 1))
                .isFile();
    }

    /** Returns a file that is neither staged nor in place, if there is one. The result then gets no marks. */
    Optional<Location> run() {
        Map<Boolean, List<StoredFile>> isMark = commit.newFiles()
                .collect(Collectors.partitioningBy(file -> commit.marks().contains(file.path())));
        List<StoredFile> files = requireNonNull(isMark.get(false));
        Optional<StoredFile> lost = files.stream()
                .filter(file -> !waiting.isFile(file.path()) && !placed.isFile(file.path()))
                .findFirst();
        if (lost.isEmpty()) {
            commit.newFiles().filter(file -> waiting.isFile(file.path())).forEach(this::requireRoom);
            List<String> marks = commit.marks().stream().filter(waiting::isFile).toList();
            for (int i = marks.size() - 1; i >= 0; i--) {
                removeIfFile(marks.get(i));
            }
            inParallel(files.stream().map(StoredFile::path).filter(waiting::isFile), this::moveFolder);
            removeRetired();
            for (String mark : marks) {
                requireCurrent.run();
                move(mark);
            }
        }
        staging.delete();
        return lost.map(file -> out.child(file.path()));
    }

    /** A file may have been put there since the commit. */
    private void requireRoom(StoredFile file) {
        Optional<String> obstacle = placed.obstacle(file.path());
        if (obstacle.isPresent()
                || (placed.isFile(file.path()) && !commit.retired().contains(file.path()) && !file.isIntact(out))) {
            throw OwnedFiles.foreign(out.child(obstacle.orElse(file.path())));
        }
    }

    /** A folder that is new as a whole moves in one step. */
    private void moveFolder(String folder, List<String> paths) {
        if (!folder.isEmpty()
                && placed.entry(folder).isEmpty()
                && waiting.entries(folder).size() == paths.size()) {
            move(folder);
        } else {
            paths.forEach(this::move);
        }
    }

    private void move(String path) {
        try {
            staging.child(path).moveTo(out.child(path));
        } catch (UncheckedIOException e) {
            // Where there are no locks, a reader may be finishing this installation too.
            Location source = staging.child(path);
            if (source.isFile()
                    || source.isFolder()
                    || !(out.child(path).isFile() || out.child(path).isFolder())) {
                throw e;
            }
        }
    }

    private void removeRetired() {
        Set<String> gone = new HashSet<>(commit.retired());
        commit.files().forEach(file -> gone.remove(file.path()));
        gone.removeIf(path -> placed.obstacle(path).isPresent());
        inParallel(gone.stream(), (folder, paths) -> paths.forEach(this::removeIfFile));
        NavigableSet<String> folders =
                gone.stream().map(FolderView::parent).collect(Collectors.toCollection(TreeSet::new));
        for (String folder = folders.pollLast(); folder != null && !folder.isEmpty(); folder = folders.pollLast()) {
            if (out.child(folder).entries().isEmpty()) {
                out.child(folder).delete();
                folders.add(FolderView.parent(folder));
            }
        }
    }

    private void removeIfFile(String path) {
        if (placed.isFile(path)) {
            out.child(path).delete();
        }
    }

    /** Works on some paths a folder at a time, and throws the first failure once all work has stopped. */
    private void inParallel(Stream<String> paths, BiConsumer<String, List<String>> work) {
        requireCurrent.run();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            CompletableFuture.allOf(paths.collect(Collectors.groupingBy(FolderView::parent)).entrySet().stream()
                            .map(folder -> CompletableFuture.runAsync(
                                    () -> work.accept(folder.getKey(), folder.getValue()), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdown();
        }
    }
}
