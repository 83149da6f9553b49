package org.genmatter.internal.jobs.commit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** The files of a folder that the product wrote. A command replaces or removes no others. */
public final class OwnedFiles {
    private final Location out;
    private final Map<String, List<StoredFile>> outputs;
    private final Set<String> paths;

    OwnedFiles(Location out, Map<String, List<StoredFile>> outputs) {
        this.out = out;
        this.outputs = outputs;
        paths = files().map(StoredFile::path).collect(Collectors.toSet());
    }

    /** The files by a name for what they were made from. */
    public Map<String, List<StoredFile>> outputs() {
        return outputs;
    }

    public Stream<StoredFile> files() {
        return outputs.values().stream().flatMap(List::stream);
    }

    /**
     * The paths of those that are still there as they were written, and not behind a link. Away from a disk, reading
     * every file is too dear.
     */
    public Stream<String> unchanged() {
        FolderView view = new FolderView(out);
        return files().filter(file -> view.obstacle(file.path()).isEmpty() && view.isFile(file.path()))
                .filter(file -> !(out instanceof LocalLocation) || file.isIntact(out))
                .map(StoredFile::path);
    }

    public boolean contains(String path) {
        return paths.contains(path);
    }

    /** Refuses to write at some paths if that would replace anything else, or change what lies behind a link. */
    public void requireRoom(Stream<String> wanted) {
        FolderView view = new FolderView(out);
        wanted.forEach(path -> {
            Optional<String> obstacle = view.obstacle(path);
            if (obstacle.isPresent() || (view.isFile(path) && !contains(path))) {
                throw foreign(out.child(obstacle.orElse(path)));
            }
        });
    }

    /** Refuses to go on if someone has edited one of the files, since that is then their work. */
    public void requireUnedited() {
        FolderView view = new FolderView(out);
        files().parallel()
                .filter(file -> view.isFile(file.path()) && !file.isIntact(out))
                .findFirst()
                .ifPresent(file -> {
                    throw out.child(file.path())
                            .invalid(
                                    "it was changed after GenMatter wrote it, and this command would replace it. Move it away, or choose another --out.");
                });
    }

    /** Refuses inputs that are among the files, given their paths as {@link #within} finds them. */
    public void requireNoInput(Stream<String> inputs) {
        inputs.filter(this::contains).findFirst().ifPresent(path -> {
            throw out.child(path)
                    .invalid(
                            "it is an input of this command, which would replace it. Copy it elsewhere, or choose another --out.");
        });
    }

    /** The paths within a folder of those files that lie in it, however they are spelled. */
    public static List<String> within(Location folder, Stream<Location> files) {
        String root = folder.canonical().replaceFirst("/?$", "/");
        return files.map(Location::canonical)
                .filter(file -> file.startsWith(root))
                .map(file -> file.substring(root.length()))
                .toList();
    }

    public static BadInputException foreign(Location place) {
        return place.invalid((place.isLink()
                        ? "it is a link, and this command would change it or what lies behind it."
                        : "this command would replace it, but did not make it.")
                + " Move it away, or choose another --out.");
    }
}
