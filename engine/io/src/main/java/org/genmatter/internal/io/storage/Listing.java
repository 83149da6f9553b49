package org.genmatter.internal.io.storage;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder's entries in natural order, so that 2 comes before 10. Hidden entries, such as {@code ._1.jpg}, are left
 * out.
 */
public final class Listing {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private Listing() {}

    public static List<Location> files(Location folder, Set<String> extensions) {
        return sorted(folder, false)
                .filter(file -> extensions.contains(file.extension()))
                .toList();
    }

    public static List<Location> folders(Location folder) {
        return sorted(folder, true)
                .filter(entry -> !entry.name().equals("__MACOSX"))
                .toList();
    }

    private static Stream<Location> sorted(Location folder, boolean folders) {
        return folder.entries().stream()
                .filter(entry -> entry.folder() == folders && !entry.name().startsWith("."))
                .map(entry -> Map.entry(sortKey(entry.name()), entry.name()))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry::getValue))
                .map(entry -> folder.child(entry.getValue()));
    }

    private static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 24 - number.group().length())) + number.group());
    }
}
