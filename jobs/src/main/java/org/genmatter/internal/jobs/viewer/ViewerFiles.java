package org.genmatter.internal.jobs.viewer;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** Recognises a viewer's files by their content, where no commit has recorded them. */
public final class ViewerFiles {
    private static final Pattern CHUNK = Pattern.compile("\\d+\\.js");

    private ViewerFiles() {}

    /** The paths within a folder of the viewer that lies there. */
    public static List<String> in(Location folder) {
        Location page = folder.child(ViewerWriter.PAGE);
        Location frames = folder.child(ViewerWriter.FRAMES);
        Stream<String> chunks = frames.isLink()
                ? Stream.empty()
                : frames.entries().stream()
                        .map(Location.Entry::name)
                        .filter(name -> CHUNK.matcher(name).matches()
                                && TextFile.start(frames.child(name), 20).startsWith("receiveFrames("))
                        .map(name -> ViewerWriter.FRAMES + "/" + name);
        return Stream.concat(Stream.of(ViewerWriter.PAGE).filter(name -> !page.isLink() && isPage(page)), chunks)
                .toList();
    }

    /** Whether anything else has a place in a folder that a viewer needs. Returns the first such thing. */
    public static Optional<Location> obstacle(Location folder) {
        Location frames = folder.child(ViewerWriter.FRAMES);
        if (frames.isFile() || frames.isLink()) {
            return Optional.of(frames);
        }
        List<String> own = in(folder);
        return Stream.concat(
                        Stream.of(ViewerWriter.PAGE),
                        frames.entries().stream()
                                .map(Location.Entry::name)
                                .filter(CHUNK.asMatchPredicate())
                                .map(name -> ViewerWriter.FRAMES + "/" + name))
                .filter(path -> !own.contains(path))
                .map(folder::child)
                .filter(file -> file.isFile() || file.isFolder() || file.isLink())
                .findFirst();
    }

    /**
     * Removes the viewers that lie so many folders down, and the folders that this leaves empty. Returns whether there
     * was one.
     */
    public static boolean removeBelow(Location folder, int depth) {
        if (folder.isLink()) {
            return false;
        }
        boolean found = false;
        if (depth == 0) {
            List<String> own = in(folder);
            own.forEach(path -> folder.child(path).delete());
            found = !own.isEmpty();
            if (found) {
                removeIfEmpty(folder.child(ViewerWriter.FRAMES));
            }
        } else {
            for (Location.Entry entry : folder.entries()) {
                found |= entry.folder() && removeBelow(folder.child(entry.name()), depth - 1);
            }
        }
        if (found) {
            removeIfEmpty(folder);
        }
        return found;
    }

    private static void removeIfEmpty(Location folder) {
        if (folder.isFolder() && !folder.isLink() && folder.entries().isEmpty()) {
            folder.delete();
        }
    }

    private static boolean isPage(Location file) {
        return TextFile.start(file, 400).contains("<title>GenMatter</title>\n<style>");
    }
}
