package org.genmatter.internal.jobs.commit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** The next result of a folder: files that stay, and others that wait in a staging folder until the commit. */
public final class Revision implements AutoCloseable {
    /** The file on which a writer holds its lock. */
    public static final String LOCK = ".lock";

    private final ResultFolder folder;
    private final FolderLock lock;
    private final CommitLog log;
    private final String staging = CommitLog.newStaging();
    private final OwnedFiles earlier;
    private final Map<String, List<StoredFile>> outputs = new TreeMap<>();
    private final Set<String> staged = new TreeSet<>();

    /** The last number that this writer took. */
    private long number;

    /** Once a commit may exist, what is staged belongs to it. */
    private boolean committing;

    /** Taking the next number comes first, since that is what makes an earlier writer's commit fail. */
    Revision(ResultFolder folder) {
        this.folder = folder;
        log = folder.log();
        lock = new FolderLock(folder.out());
        try {
            // Whoever comes after this writer has no staging folder yet.
            List<String> abandoned = log.stagingFolders();
            do {
                number = log.last() + 1;
            } while (!log.create(number, Commit.claim(staging)));
            earlier = folder.owned(Installation.finishLast(folder.out(), log));
            log.removeStaging(abandoned);
            folder.out().removeLeftovers(1);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Location out() {
        return folder.out();
    }

    public Location staging() {
        return log.folder().child(staging);
    }

    /** The files of the result before this one. */
    public OwnedFiles earlier() {
        return earlier;
    }

    /** Forgets all that was added and kept. */
    public void clear() {
        if (!outputs.isEmpty()) {
            outputs.clear();
            staged.clear();
            staging().delete();
        }
    }

    /** Adds staged files, under a name for what they were made from. */
    public void add(String source, List<StoredFile> files) {
        outputs.put(source, files);
        staged.add(source);
    }

    public void add(StoredFile file) {
        add(file.path(), List.of(file));
    }

    /** Adds a file that was written in the staging folder. */
    public void add(String path) {
        add(StoredFile.of(staging().child(path), path));
    }

    /** Keeps the earlier files that were made from some source. */
    public void keep(String source) {
        outputs.put(source, requireNonNull(earlier.outputs().get(source)));
    }

    /** Keeps the earlier files at some paths. */
    public void keep(Predicate<String> paths) {
        earlier.outputs().forEach((source, files) -> {
            List<StoredFile> kept =
                    files.stream().filter(file -> paths.test(file.path())).toList();
            if (!kept.isEmpty()) {
                // A part of an output must not pass for the whole.
                outputs.put(kept.size() == files.size() ? source : "some of " + Digests.ofText(kept.toString()), kept);
            }
        });
    }

    /** Where each file of this result whose path has some start lies now, in the order of their paths. */
    public List<Location> below(String start) {
        Map<String, Location> found = new TreeMap<>();
        outputs.forEach((source, files) -> files.stream()
                .map(StoredFile::path)
                .filter(path -> path.startsWith(start))
                .forEach(path -> found.put(path, (staged.contains(source) ? staging() : out()).child(path))));
        return List.copyOf(found.values());
    }

    /** The size of those files together. */
    public long bytesBelow(String start) {
        return outputs.values().stream()
                .flatMap(List::stream)
                .filter(file -> file.path().startsWith(start))
                .mapToLong(StoredFile::size)
                .sum();
    }

    /**
     * For a result whose files have been removed, removes its record, and the folders that are now empty: its own and
     * some others.
     */
    public void forget(String... others) {
        log.folder().delete();
        Set<String> folders = new TreeSet<>(Comparator.reverseOrder());
        folders.addAll(List.of(others));
        folders.add(CommitLog.FOLDER);
        earlier.files().map(StoredFile::path).forEach(path -> {
            for (int end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
                folders.add(path.substring(0, end));
            }
        });
        folders.stream()
                .map(out()::child)
                .filter(place ->
                        place.isFolder() && !place.isLink() && place.entries().isEmpty())
                .forEach(Location::delete);
    }

    /** Stops a writer that another has displaced. */
    public void requireCurrent() {
        if (log.last() != number) {
            throw displaced();
        }
    }

    /** After a failure, throws its real cause if that is another writer. */
    public void explainFailure() {
        try {
            requireCurrent();
        } catch (UncheckedIOException storageIsDown) {
            // The first failure says more.
        }
    }

    /**
     * Commits the result, and puts it in place.
     *
     * @param marks staged files that say that a part of the result is whole. The manifest, which is staged too, follows
     *     them.
     */
    public void commit(List<String> marks) {
        Set<String> retired = earlier.files().map(StoredFile::path).collect(Collectors.toCollection(TreeSet::new));
        outputs.forEach((source, files) ->
                files.stream().filter(file -> !staged.contains(source)).forEach(file -> retired.remove(file.path())));
        edited(retired).forEach(retired::remove);
        Commit commit = new Commit(
                Commit.FORMAT,
                staging,
                outputs,
                staged,
                retired,
                Stream.concat(marks.stream(), Stream.of(folder.manifest())).toList());
        requireCurrent();
        earlier.requireRoom(commit.newFiles().map(StoredFile::path));
        FolderView waiting = new FolderView(staging());
        commit.newFiles()
                .filter(file -> !waiting.isFile(file.path()))
                .findFirst()
                .ifPresent(file -> {
                    throw missing(out().child(file.path()));
                });
        committing = true;
        if (!log.create(number + 1, commit)) {
            throw displaced();
        }
        number++;
        requireCurrent();
        new Installation(out(), log, commit, this::requireCurrent).run().ifPresent(lost -> {
            throw missing(lost);
        });
        log.removeBefore(number);
    }

    @Override
    public void close() {
        try {
            if (!committing) {
                staging().delete();
            }
        } finally {
            lock.close();
        }
    }

    /**
     * Those of some files that would only be removed, but which someone has changed, and which are therefore theirs
     * now. A table's part always goes, since it would be read with the others. Away from a disk, reading every file is
     * too dear.
     */
    private List<String> edited(Set<String> retired) {
        Set<String> replaced = outputs.values().stream()
                .flatMap(List::stream)
                .map(StoredFile::path)
                .collect(Collectors.toSet());
        return earlier.files()
                .parallel()
                .filter(file -> out() instanceof LocalLocation
                        && retired.contains(file.path())
                        && !replaced.contains(file.path())
                        && !file.path().endsWith(".parquet")
                        && !file.isIntact(out())
                        && out().child(file.path()).isFile())
                .map(StoredFile::path)
                .toList();
    }

    private BadInputException displaced() {
        return out().invalid(
                        "another run has taken over this folder, so this one stops. The units that it stored are kept.");
    }

    private static UncheckedIOException missing(Location file) {
        return file.unwritable(new IOException("it went missing while it was written"));
    }
}
