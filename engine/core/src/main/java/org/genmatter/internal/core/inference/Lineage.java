package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * What keeps an object's number from one window to the next: the tracks that they share. It never changes.
 *
 * @param tracks the latest object, other than the world, of each track that has had one lately
 * @param count how many objects there have been
 */
public record Lineage(Map<Integer, Held> tracks, int count) {
    static final Lineage NONE = new Lineage(Map.of(), 0);

    /** The frames for which a track's object is remembered. */
    private static final int MEMORY = 300;

    /** An object, and the last frame of the window that gave it to a track. */
    public record Held(int object, int frame) {}

    /** A lineage after a window, and the object of each of that window's bodies. */
    record Named(Lineage lineage, int[] objects) {}

    /**
     * A start for a window's search: its tracks' objects so far, numbered from zero. The world keeps those that have
     * too few companions.
     */
    int[] start(int[] chosen) {
        List<Integer> kept = sizes(Arrays.stream(chosen)).entrySet().stream()
                .filter(size -> size.getValue() >= Patch.SMALLEST)
                .map(Map.Entry::getKey)
                .toList();
        return Arrays.stream(chosen)
                .map(track -> 1 + kept.indexOf(objectOf(track)))
                .toArray();
    }

    /** The largest objects choose first. */
    Named name(WindowResult next) {
        int end = next.window().frames()[next.window().length() - 1];
        Map<Integer, Held> held = new HashMap<>(tracks);
        held.values().removeIf(old -> old.frame < end - MEMORY);
        int[] objects = new int[next.heads().length];
        int total = count;
        for (int head : Arrays.stream(next.heads())
                .distinct()
                .filter(head -> head > 0)
                .boxed()
                .sorted(Comparator.comparingInt(head -> -next.members(head).length))
                .toList()) {
            int[] own =
                    Arrays.stream(next.members(head)).map(n -> next.tracks()[n]).toArray();
            objects[head] = sizes(Arrays.stream(own)).entrySet().stream()
                    .filter(size -> !ArrayUtils.contains(objects, size.getKey()))
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(total + 1);
            total = Math.max(total, objects[head]);
            Arrays.stream(own).forEach(track -> held.put(track, new Held(objects[head], end)));
        }
        return new Named(
                new Lineage(held, total),
                Arrays.stream(next.heads()).map(head -> objects[head]).toArray());
    }

    private int objectOf(int track) {
        return Optional.ofNullable(tracks.get(track)).map(Held::object).orElse(0);
    }

    private Map<Integer, Long> sizes(IntStream chosen) {
        return chosen.map(this::objectOf)
                .filter(object -> object > 0)
                .boxed()
                .collect(Collectors.groupingBy(object -> object, TreeMap::new, Collectors.counting()));
    }
}
