package org.genmatter.internal.io.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;

/** Tells the colours that a mask was painted with from the blends along their edges. */
final class MaskColors {
    /** Colours this close, in squared RGB distance, are one ink in a lossy image. */
    private static final int LOSSY_DISTANCE = 3 * 40 * 40;

    private MaskColors() {}

    /** The inks in the order of their labels, black first. Colours of the DAVIS palette keep its order. */
    static Set<Integer> of(LabelMap colours, boolean lossy) {
        int width = colours.size().width();
        int[] pixels = colours.labels();
        // For each colour: its pixels, and how many of them are wholly surrounded by it.
        Map<Integer, int[]> counts = new HashMap<>();
        for (int i = 0; i < pixels.length; i++) {
            int[] count = pixels[i] == 0 ? new int[2] : counts.computeIfAbsent(pixels[i], absent -> new int[2]);
            count[0]++;
            if (i >= width
                    && i + width < pixels.length
                    && pixels[i - 1] == pixels[i]
                    && pixels[i + 1] == pixels[i]
                    && pixels[i - width] == pixels[i]
                    && pixels[i + width] == pixels[i]) {
                count[1]++;
            }
        }
        List<Integer> inks = new ArrayList<>(List.of(0));
        Comparator<Integer> solidFirst = Comparator.<Integer>comparingInt(
                        colour -> -requireNonNull(counts.get(colour))[1])
                .thenComparingInt(colour -> -distance(colour, 0))
                .thenComparingInt(colour -> colour);
        for (int colour : counts.keySet().stream().sorted(solidFirst).toList()) {
            int[] count = requireNonNull(counts.get(colour));
            boolean noise = lossy && distance(colour, nearest(colour, inks)) < LOSSY_DISTANCE;
            if (!noise
                    && inks.size() <= LabelMap.VOID
                    && (4 * count[1] > count[0] || (!lossy && !isBlend(colour, inks)))) {
                inks.add(colour);
            }
        }
        List<Integer> palette =
                IntStream.range(0, 256).map(LabelMap::colour).boxed().toList();
        inks.sort(Comparator.<Integer>comparingInt(ink -> palette.contains(ink) ? palette.indexOf(ink) : 256)
                .thenComparingInt(ink -> ink));
        return new LinkedHashSet<>(inks);
    }

    static int nearest(int colour, Collection<Integer> inks) {
        return inks.stream()
                .min(Comparator.comparingInt(ink -> distance(ink, colour)))
                .orElse(0);
    }

    /** An ink that is already known, if this one is that with compression noise. */
    static int snapped(int ink, Collection<Integer> known) {
        return distance(ink, nearest(ink, known)) < LOSSY_DISTANCE ? nearest(ink, known) : ink;
    }

    /** Whether each channel lies within the range that the inks span, as any mixture of them does. */
    private static boolean isBlend(int colour, List<Integer> inks) {
        return IntStream.of(0, 8, 16)
                .allMatch(shift -> inks.stream().anyMatch(ink -> (ink >> shift & 255) >= (colour >> shift & 255)));
    }

    private static int distance(int a, int b) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int gap = (a >> shift & 255) - (b >> shift & 255);
            sum += gap * gap;
        }
        return sum;
    }
}
