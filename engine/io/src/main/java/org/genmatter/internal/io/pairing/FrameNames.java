package org.genmatter.internal.io.pairing;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.NaturalOrder;

/** What a video's frames are called, without extensions. The frames of a clip are numbered from 00000. */
public record FrameNames(List<String> names) implements Serializable {
    public static FrameNames of(Frames frames) {
        return frames instanceof FrameFolder ? of(frames.files()) : numbered(frames.count());
    }

    public static FrameNames of(List<Location> files) {
        return new FrameNames(files.stream().map(Location::stem).toList());
    }

    public static FrameNames numbered(int count) {
        return new FrameNames(IntStream.range(0, count)
                .mapToObj(frame -> String.format(Locale.ROOT, "%05d", frame))
                .toList());
    }

    public int count() {
        return names.size();
    }

    /**
     * Each name's frame number: the last of its numbers that differs between the names. There are none if that does not
     * tell all the names apart.
     */
    List<BigDecimal> numbers() {
        NaturalOrder order = new NaturalOrder(names);
        List<List<BigDecimal>> all =
                names.stream().map(name -> order.parts(name).numbers()).toList();
        int fewest = all.stream().mapToInt(List::size).min().orElse(0);
        for (int back = 1; back <= fewest; back++) {
            int fromEnd = back;
            List<BigDecimal> column = all.stream()
                    .map(numbers -> numbers.get(numbers.size() - fromEnd))
                    .toList();
            int distinct = Set.copyOf(column).size();
            if (distinct > 1 || count() == 1) {
                return distinct == count() ? column : List.of();
            }
        }
        return List.of();
    }

    /** For each of some other names, the frame that has that name, or else that number, or else −1. */
    int[] find(FrameNames others) {
        int[] byName = find(names, others.names);
        List<BigDecimal> theirs = others.numbers();
        if (Arrays.stream(byName).allMatch(frame -> frame >= 0)
                || theirs.isEmpty()
                || numbers().isEmpty()) {
            return byName;
        }
        int[] byNumber = find(numbers(), theirs);
        return IntStream.range(0, byName.length)
                .map(i -> byName[i] >= 0 ? byName[i] : byNumber[i])
                .toArray();
    }

    /**
     * The frame that one file is named after, if it is named after any. A number counts only if the name is no more.
     */
    public OptionalInt namesake(Location file) {
        boolean numbered =
                file.stem().matches("(?i)((frame|mask|img|image|seg|gt)[-_. ]?)?(\\d+|\\d{3,}[-_. ]?(mask|seg|gt))")
                        && file.stem().matches("\\d+|.*\\d{3}.*");
        int frame = numbered ? find(of(List.of(file)))[0] : names.indexOf(file.stem());
        return frame < 0 ? OptionalInt.empty() : OptionalInt.of(frame);
    }

    private static <T> int[] find(List<T> own, List<T> others) {
        Map<T, Integer> places = new HashMap<>();
        own.forEach(key -> places.put(key, places.size()));
        return others.stream().mapToInt(key -> places.getOrDefault(key, -1)).toArray();
    }
}
