package org.genmatter.internal.io.recordings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** A folder that has been listed once, and which keeps account of the entries that a layout takes from it. */
final class Contents {
    private static final String CAMERAS =
            "(camera|cameras|cam_?k|(camera[-_])?intrinsics?|camera_info|calib|calibration|transforms)\\.(txt|cam|json|ya?ml)";

    private final Location folder;
    private final List<Location.Entry> entries;
    private final Set<String> taken = new HashSet<>();

    Contents(Location folder) {
        this.folder = folder;
        entries = folder.entries().stream()
                .filter(entry -> !entry.name().startsWith("."))
                .sorted(Comparator.comparing(Location.Entry::name))
                .toList();
    }

    Location folder() {
        return folder;
    }

    /** Takes the file whose name fits the first of some patterns that any fits, in any case. */
    Optional<Location> file(String... patterns) {
        return take(false, patterns);
    }

    Optional<Location> subfolder(String... patterns) {
        return take(true, patterns);
    }

    @Nullable
    Location camera() {
        return file("camera\\.txt", "camera\\.cam", CAMERAS).orElse(null);
    }

    @Nullable
    Location depth() {
        return subfolder("depth", "depths")
                .or(() -> file("depth\\.npz", "depth\\.npy"))
                .orElse(null);
    }

    /** The names of the folders and of some files, without those that were taken. */
    List<String> left(List<String> files) {
        return Stream.concat(entries.stream().filter(Location.Entry::folder).map(Location.Entry::name), files.stream())
                .filter(name -> !taken.contains(name))
                .toList();
    }

    /** The same of all its files. */
    List<String> left() {
        return left(entries.stream()
                .filter(entry -> !entry.folder())
                .map(Location.Entry::name)
                .toList());
    }

    private Optional<Location> take(boolean isFolder, String... patterns) {
        Optional<String> name = Arrays.stream(patterns)
                .map(pattern ->
                        Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate())
                .flatMap(fits -> entries.stream()
                        .filter(entry -> entry.folder() == isFolder)
                        .map(Location.Entry::name)
                        .filter(fits)
                        .limit(1))
                .findFirst();
        name.ifPresent(taken::add);
        return name.map(folder::child);
    }
}
