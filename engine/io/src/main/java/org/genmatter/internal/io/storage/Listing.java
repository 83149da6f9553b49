package org.genmatter.internal.io.storage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A folder's entries in {@link NaturalOrder}. Hidden entries, such as {@code ._1.jpg}, are left out. */
public final class Listing {
    private Listing() {}

    public static List<Location> files(Location folder) {
        return sorted(entries(folder, false).toList(), Location::stem);
    }

    public static List<Location> files(Location folder, Set<String> extensions) {
        return sorted(
                entries(folder, false)
                        .filter(file -> extensions.contains(file.extension()))
                        .toList(),
                Location::stem);
    }

    public static List<Location> folders(Location folder) {
        return sorted(
                entries(folder, true)
                        .filter(entry -> !entry.name().equals("__MACOSX"))
                        .toList(),
                Location::name);
    }

    private static Stream<Location> entries(Location folder, boolean folders) {
        return folder.entries().stream()
                .filter(entry -> entry.folder() == folders && !entry.name().startsWith("."))
                .map(entry -> folder.child(entry.name()));
    }

    private static List<Location> sorted(List<Location> entries, Function<Location, String> name) {
        NaturalOrder order = new NaturalOrder(entries.stream().map(name).toList());
        return entries.stream()
                .map(entry -> Map.entry(order.parts(name.apply(entry)), entry))
                .sorted(Map.Entry.<NaturalOrder.Parts, Location>comparingByKey()
                        .thenComparing(entry -> entry.getValue().name()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
