package org.genmatter.internal.io.recordings;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.Times;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.jspecify.annotations.Nullable;

/** A text file with a time on each line, and after it perhaps the path of what was taken then. */
record TimeList(Times times, List<String> paths) {
    static TimeList read(Location file) {
        List<BigDecimal> times = new ArrayList<>();
        List<String> paths = new ArrayList<>();
        for (String line : TextFile.read(file)
                .lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.startsWith("#"))
                .toList()) {
            String[] words = line.split("[\\s,]+", 2);
            if (!words[0].matches("\\d{1,20}(\\.\\d{0,20})?([eE][-+]?\\d{1,2})?")) {
                throw file.invalid("each line must begin with a time, but one begins with '" + words[0] + "'");
            }
            times.add(new BigDecimal(words[0]));
            paths.add(words.length > 1 ? words[1] : "");
            if (times.size() > 1 && times.get(times.size() - 1).compareTo(times.get(times.size() - 2)) < 0) {
                throw file.invalid("its times must not go back, but " + words[0] + " does");
            }
        }
        return new TimeList(new Times(times), paths);
    }

    /** The file of one line, within a folder. */
    Location file(int line, Location folder, Location list) {
        String path = paths.get(line).replace('\\', '/');
        if (path.isEmpty() || path.matches("/.*|(.*/)?\\.\\.(/.*)?")) {
            throw list.invalid("after each time it must name a file within its own folder, but has '" + path + "'");
        }
        return folder.child(path.replaceFirst("^\\./", ""));
    }

    /**
     * The times of some frames: those of the lines that name them, or else of all lines. It is null if these are not as
     * many.
     */
    @Nullable
    Times of(Frames frames) {
        Set<String> names = frames.files().stream().map(Location::name).collect(Collectors.toSet());
        List<BigDecimal> own = IntStream.range(0, paths.size())
                .filter(line -> paths.get(line).isEmpty() || names.contains(FilenameUtils.getName(paths.get(line))))
                .mapToObj(times.values()::get)
                .toList();
        return own.size() == frames.count() ? new Times(own) : null;
    }
}
