package org.genmatter.internal.io.masks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;

/** Tells the values that masks were painted with from the blends along their edges, and from compression noise. */
final class MaskPaints {
    /** Colours this close, in squared RGB distance, are one paint in a noisy image. */
    static final int NOISE_DISTANCE = 3 * 40 * 40;

    /** Grey values up to this are ids, since nobody paints a visible mask so dark. */
    private static final int MAX_GREY_ID = 63;

    /** With more thin values than this, the masks are blurred, or are probabilities. */
    private static final int MOST_THIN_VALUES = 40;

    private MaskPaints() {}

    static boolean isSmooth(Map<MaskValue, MaskCensus.Tally> tallies) {
        return tallies.values().stream().filter(tally -> !isSolid(tally, 0.25)).count() > MOST_THIN_VALUES;
    }

    /** Whether the values are ids that a program wrote, of which every one counts however thin it is. */
    static boolean areAllIds(Map<MaskValue, MaskCensus.Tally> tallies, MaskCensus census) {
        Set<MaskValue> values = tallies.keySet();
        return !census.lossy()
                && (values.stream().allMatch(MaskValue::isDavis)
                        || values.stream()
                                .allMatch(value -> value.isGrey() && value.id() >= 0 && value.id() <= MAX_GREY_ID)
                        || (census.kinds().contains(StoredMask.Kind.DEEP_GREY) && !isSmooth(tallies)));
    }

    /** The paints, the most solid first. */
    static List<MaskValue> of(Map<MaskValue, MaskCensus.Tally> tallies, boolean lossy) {
        boolean noisy = lossy || isSmooth(tallies);
        List<MaskValue> ordered = tallies.entrySet().stream()
                .sorted(Comparator.comparingLong(
                                (Map.Entry<MaskValue, MaskCensus.Tally> entry) -> -entry.getValue().inside)
                        .thenComparingInt(entry -> -entry.getKey().squaredDistance(0))
                        .thenComparingInt(entry -> entry.getKey().colour()))
                .map(Map.Entry::getKey)
                .toList();
        List<MaskValue> paints = new ArrayList<>();
        for (MaskValue value : ordered) {
            MaskCensus.Tally tally = requireNonNull(tallies.get(value));
            boolean paint = noisy
                    ? isSolid(tally, lossy ? 0.25 : 0.5)
                            && paints.stream()
                                    .allMatch(other -> value.squaredDistance(other.colour()) >= NOISE_DISTANCE)
                    : isSolid(tally, 0.25) || 2 * tally.between < tally.pixels || !isMixture(value, paints);
            if (paint && paints.size() <= LabelMap.VOID + 1) {
                paints.add(value);
            }
        }
        if (noisy && paints.size() < 2) {
            // A small or blurred object is nowhere flat, so it is known by its extremes.
            Comparator<MaskValue> brightness = Comparator.comparingInt((MaskValue value) -> value.squaredDistance(0))
                    .thenComparingInt(MaskValue::colour);
            for (MaskValue extreme :
                    List.of(Collections.min(ordered, brightness), Collections.max(ordered, brightness))) {
                if (paints.stream()
                        .allMatch(other ->
                                extreme.squaredDistance(other.colour()) > 3 * 127 * 127 / (extreme.isGrey() ? 1 : 4))) {
                    paints.add(extreme);
                }
            }
        }
        return paints;
    }

    private static boolean isSolid(MaskCensus.Tally tally, double share) {
        return tally.inside > share * tally.pixels;
    }

    /** Whether each channel lies within the range that the paints span, as that of any mixture of them does. */
    private static boolean isMixture(MaskValue value, List<MaskValue> paints) {
        return IntStream.of(0, 8, 16).allMatch(shift -> {
            IntSummaryStatistics span = paints.stream()
                    .mapToInt(paint -> paint.colour() >> shift & 255)
                    .summaryStatistics();
            int channel = value.colour() >> shift & 255;
            return span.getMin() <= channel && channel <= span.getMax();
        });
    }
}
