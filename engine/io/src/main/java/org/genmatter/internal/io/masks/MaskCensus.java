package org.genmatter.internal.io.masks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Location;

/** Every value in a video's masks, and how it lies among the others. */
final class MaskCensus {
    /** More values than this are a photograph's. */
    private static final int MOST_VALUES = 1 << 18;

    private final Map<MaskValue, Tally> tallies = new HashMap<>();
    private final Set<StoredMask.Kind> kinds = EnumSet.noneOf(StoredMask.Kind.class);
    private boolean lossy;
    private int masks;

    /** The pixels of one value. */
    static final class Tally {
        long pixels;

        /** Those whose four neighbours have it too. */
        long inside;

        /** Those that have two other values around them, as the pixels of a soft edge do. */
        long between;

        long onBorder;
        int firstMask = Integer.MAX_VALUE;

        Tally plus(Tally other) {
            Tally sum = new Tally();
            sum.pixels = pixels + other.pixels;
            sum.inside = inside + other.inside;
            sum.between = between + other.between;
            sum.onBorder = onBorder + other.onBorder;
            sum.firstMask = Math.min(firstMask, other.firstMask);
            return sum;
        }
    }

    void add(StoredMask mask, Location file) {
        Map<Integer, Tally> byValue = count(mask.values());
        byValue.forEach((value, tally) -> {
            tally.firstMask = masks;
            tallies.merge(mask.meaning(value), tally, Tally::plus);
        });
        if (tallies.size() > MOST_VALUES) {
            throw file.invalid("it has the colours of a photograph, so it is not a mask");
        }
        // An empty mask is often saved in another way than the rest.
        if (!byValue.keySet().equals(Set.of(0))) {
            kinds.add(mask.kind());
        }
        lossy |= mask.lossy();
        masks++;
    }

    boolean lossy() {
        return lossy;
    }

    Set<StoredMask.Kind> kinds() {
        return kinds;
    }

    /** Whether an id means one thing in every mask. It does not where each frame got a palette of its own. */
    boolean hasSteadyIds() {
        Set<MaskValue> values = tallies.keySet();
        boolean oneIdEach = kinds.contains(StoredMask.Kind.DEEP_GREY)
                || values.stream().map(MaskValue::colour).distinct().count() == values.size();
        return oneIdEach && values.stream().noneMatch(value -> value.id() < 0);
    }

    /** The tallies by id, or else by colour alone. */
    Map<MaskValue, Tally> merged(boolean byId) {
        Map<Integer, MaskValue> representatives = new HashMap<>();
        Map<MaskValue, Tally> merged = new HashMap<>();
        tallies.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<MaskValue, Tally> entry) ->
                                !entry.getKey().isDavis())
                        .thenComparing(entry -> entry.getKey().colour()))
                .forEach(entry -> {
                    MaskValue value = entry.getKey();
                    merged.merge(
                            byId
                                    ? representatives.computeIfAbsent(value.id(), absent -> value)
                                    : new MaskValue(-1, value.colour()),
                            entry.getValue(),
                            Tally::plus);
                });
        return merged;
    }

    private static Map<Integer, Tally> count(LabelMap map) {
        Map<Integer, Tally> byValue = new HashMap<>();
        int width = map.size().width();
        int[] values = map.labels();
        int from = 0;
        while (from < values.length) {
            int to = Runs.end(values, from);
            Tally tally = byValue.computeIfAbsent(values[from], absent -> new Tally());
            for (int y = from / width; y * width < to; y++) {
                count(map, y, Math.max(0, from - y * width), Math.min(width, to - y * width), tally);
            }
            from = to;
        }
        return byValue;
    }

    /** Counts one run of a row. */
    private static void count(LabelMap map, int y, int left, int right, Tally tally) {
        int width = map.size().width();
        int[] values = map.labels();
        int row = y * width;

        boolean edge = y == 0 || y == map.size().height() - 1;
        int x = left;
        while (x < right) {
            int inside = edge || x == left
                    ? 0
                    : Math.min(
                            alike(values, row + x, row + right - 1, -width),
                            alike(values, row + x, row + right - 1, width));
            tally.inside += inside;
            x += inside;
            tally.onBorder += edge || x == 0 || x == width - 1 ? 1 : 0;
            tally.between += isBetween(map, x, y) ? 1 : 0;
            x++;
        }
        tally.pixels += right - left;
    }

    /** How many values from the start of a range equal their neighbours at some offset. */
    private static int alike(int[] values, int from, int to, int offset) {
        int length = Arrays.mismatch(values, from, to, values, from + offset, to + offset);
        return length < 0 ? to - from : length;
    }

    /** Looks two pixels each way, since an edge may be that wide in one value. */
    private static boolean isBetween(LabelMap map, int x, int y) {
        int own = map.labels()[y * map.size().width() + x];
        int other = own;
        int width = map.size().width();
        for (int row = Math.max(0, y - 2); row < Math.min(map.size().height(), y + 3); row++) {
            for (int column = Math.max(0, x - 2); column < Math.min(width, x + 3); column++) {
                int value = map.labels()[row * width + column];
                if (value != own && other != own && value != other) {
                    return true;
                }
                other = value == own ? other : value;
            }
        }
        return false;
    }
}
