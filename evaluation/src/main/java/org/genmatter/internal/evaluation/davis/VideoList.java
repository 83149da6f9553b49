package org.genmatter.internal.evaluation.davis;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/**
 * A DAVIS split: a video's name on each line, or, as in 2016, a frame's path and its mask's. SegTrack stars its names.
 */
final class VideoList {
    private static final Pattern FRAME_PATH = Pattern.compile("JPEGImages/[^/]+/([^/]+)/");

    private VideoList() {}

    static List<String> read(Location file) {
        List<String> names = new ArrayList<>();
        for (String line : TextFile.read(file)
                .lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.startsWith("#"))
                .toList()) {
            Matcher path = FRAME_PATH.matcher(line);
            String name = path.find() ? path.group(1) : line.replaceFirst("^\\*", "");
            if (name.startsWith(".") || name.contains("/") || name.contains("\\")) {
                throw file.invalid("'" + line + "' is not the name of a video");
            }
            names.add(name);
        }
        if (names.isEmpty()) {
            throw file.invalid("it lists no videos");
        }
        return names;
    }
}
