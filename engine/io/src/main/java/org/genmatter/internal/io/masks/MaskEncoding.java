package org.genmatter.internal.io.masks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What the values in one video's masks mean. An id up to 254 is its own label. Other objects are numbered from one, as
 * they appear.
 */
final class MaskEncoding {
    /** Matplotlib's default colour for the lowest value. */
    private static final int VIRIDIS_LOW = 0x440154;

    /** MOTS numbers its objects from 1000, and marks with this what is to be ignored. */
    private static final int MOTS_IGNORED = 10_000;

    private static final int MAX_DARK_GREY = 20;

    private final boolean byId;
    private final String kinds;
    private final Location first;
    private final Map<MaskValue, MaskCensus.Tally> tallies;
    private final List<MaskValue> paints;
    private final Map<MaskValue, Integer> labels = new LinkedHashMap<>();
    private final @Nullable MaskValue background;

    /**
     * Decides the encoding.
     *
     * @param truth the encoding of the true masks, where these are predictions of them
     */
    MaskEncoding(MaskCensus census, MaskHints hints, @Nullable MaskEncoding truth, Location first) {
        this.first = first;
        kinds = census.kinds().stream().map(kind -> kind.text).collect(Collectors.joining(" and "));
        byId = census.hasSteadyIds()
                && !(census.kinds().contains(StoredMask.Kind.DEEP_GREY) && MaskPaints.isSmooth(census.merged(true)));
        tallies = census.merged(byId);
        boolean ids = byId && MaskPaints.areAllIds(tallies, census);
        paints = ids ? List.copyOf(tallies.keySet()) : MaskPaints.of(tallies, census.lossy());
        background = findBackground(hints, truth, census.lossy() || MaskPaints.isSmooth(tallies))
                .orElse(null);
        List<MaskValue> rest =
                paints.stream().filter(value -> !value.equals(background)).toList();
        List<MaskValue> objects = rest.stream()
                .filter(value -> !isVoid(value, rest, hints, truth))
                .sorted(Comparator.comparingInt((MaskValue value) -> requireNonNull(tallies.get(value)).firstMask)
                        .thenComparingInt(MaskEncoding::rank)
                        .thenComparingInt(MaskValue::colour))
                .toList();
        if (objects.size() >= LabelMap.VOID || (paints.size() < 2 && tallies.size() > 1000)) {
            throw first.invalid("it has " + tallies.size() + " colours, and a mask may have 254 objects");
        }
        boolean keepIds = byId
                && objects.stream().allMatch(value -> value.id() > 0 && value.id() < LabelMap.VOID)
                && (ids || objects.stream().anyMatch(value -> !value.isGrey()));
        paints.forEach(value -> labels.put(value, value.equals(background) ? 0 : LabelMap.VOID));
        for (int i = 0; i < objects.size(); i++) {
            labels.put(objects.get(i), keepIds ? objects.get(i).id() : i + 1);
        }
    }

    /** Each object's value in the files, by its label. */
    public NavigableMap<Integer, MaskValue> objects() {
        NavigableMap<Integer, MaskValue> objects = new TreeMap<>();
        labels.forEach((value, label) -> objects.put(label, value));
        return objects.subMap(0, false, LabelMap.VOID, false);
    }

    /** The place among the masks of the first that shows an object. */
    public int firstMask(int label) {
        return requireNonNull(tallies.get(objects().get(label))).firstMask;
    }

    public String describe() {
        String objects = objects().entrySet().stream()
                .map(entry -> entry.getKey()
                        + (String.valueOf(entry.getKey())
                                        .equals(entry.getValue().toString())
                                ? ""
                                : " from " + entry.getValue()))
                .collect(Collectors.joining(", "));
        return (kinds.isEmpty() ? "empty masks" : kinds) + ", background " + Objects.toString(background, "none")
                + (labels.containsValue(LabelMap.VOID) ? ", some pixels void" : "")
                + (paints.size() < tallies.size() ? ", soft edges" : "")
                + (objects.isEmpty() ? ", no object" : ", objects " + objects);
    }

    LabelMap labels(StoredMask mask) {
        Map<Integer, Integer> known = new HashMap<>();
        int[] values = mask.values().labels();
        int[] result = new int[values.length];
        int from = 0;
        while (from < values.length) {
            int to = Runs.end(values, from);
            Arrays.fill(result, from, to, known.computeIfAbsent(values[from], value -> label(mask.meaning(value))));
            from = to;
        }
        return new LabelMap(mask.values().size(), result);
    }

    /** A blend takes the label of the nearest paint. */
    private int label(MaskValue value) {
        return paints.stream()
                .min(Comparator.comparingInt(
                        paint -> byId && paint.id() == value.id() ? -1 : paint.squaredDistance(value.colour())))
                .map(labels::get)
                .orElse(0);
    }

    private Optional<MaskValue> findBackground(MaskHints hints, @Nullable MaskEncoding truth, boolean noisy) {
        Optional<MaskValue> named = paints.stream().filter(hints::isBackground).findFirst();
        if (truth == null && !hints.background().isEmpty()) {
            return Optional.of(named.orElseThrow(() ->
                    first.invalid("--background is " + hints.background() + ", but the masks have only " + paints)));
        }
        if (paints.stream().allMatch(MaskValue::isDavis)) {
            return paints.stream().filter(value -> value.id() == 0).findFirst();
        }
        List<MaskValue> likely = paints.stream()
                .filter(value -> value.id() == 0
                        || value.colour() == VIRIDIS_LOW
                        || (value.id() <= LabelMap.VOID
                                && value.squaredDistance(0) <= (noisy ? MaskPaints.NOISE_DISTANCE : 0))
                        || (truth != null && truth.background != null && truth.background.colour() == value.colour()))
                .toList();
        if (!likely.isEmpty()) {
            MaskValue chosen = Collections.max(likely, Comparator.comparingDouble(this::borderShare));
            // A method may predict anything, but a true object does not line the picture's whole border.
            Optional<MaskValue> rival = paints.stream()
                    .filter(value -> truth == null && !value.equals(chosen) && borderShare(value) > 0.95)
                    .findFirst();
            if (rival.isPresent()) {
                throw first.invalid(rival.get() + " fills the border as a background would, but " + chosen
                        + " usually is the background. Give --background " + rival.get() + " or --background " + chosen
                        + ".");
            }
            return Optional.of(chosen);
        }
        if (paints.size() < 2) {
            return Optional.empty();
        }
        return Optional.of(paints.stream()
                .filter(value -> borderShare(value) > 0.5)
                .findFirst()
                .orElseThrow(() -> first.invalid("none of " + paints
                        + " is black, or fills the border. Say which is the background with --background.")));
    }

    private double borderShare(MaskValue value) {
        return (double) requireNonNull(tallies.get(value)).onBorder
                / paints.stream()
                        .mapToLong(paint -> requireNonNull(tallies.get(paint)).onBorder)
                        .sum();
    }

    /** The value 255 is void beside other objects, and an object by itself. */
    private boolean isVoid(MaskValue value, List<MaskValue> all, MaskHints hints, @Nullable MaskEncoding truth) {
        boolean davisVoid = value.colour() == LabelMap.colour(LabelMap.VOID);
        if (value.id() == MOTS_IGNORED) {
            return all.stream().allMatch(other -> other.equals(value) || (other.id() >= 1000 && other.id() < 3000));
        }
        if (value.id() != LabelMap.VOID && value.id() != 0xffff && !davisVoid) {
            return false;
        }
        if (hints.whiteIsVoid() != null) {
            return hints.whiteIsVoid();
        }
        if (truth != null && truth.objects().containsValue(value)) {
            return false;
        }
        List<MaskValue> others =
                all.stream().filter(other -> !other.equals(value)).toList();
        if (others.isEmpty()) {
            return davisVoid && truth != null;
        }
        if (davisVoid
                || !others.stream().allMatch(MaskValue::isGrey)
                || (truth != null && truth.labels.containsKey(value))) {
            return true;
        }
        if (others.stream().anyMatch(other -> other.id() <= MAX_DARK_GREY)) {
            throw first.invalid("it mixes small grey ids with " + value
                    + ", which could be void or an object. Give --white void or --white object.");
        }
        return false;
    }

    /** Ids keep their order, and so do the colours of the DAVIS palette. */
    private static int rank(MaskValue value) {
        return value.id() >= 0
                ? value.id()
                : IntStream.range(0, 256)
                        .filter(label -> LabelMap.colour(label) == value.colour())
                        .findFirst()
                        .orElse(256);
    }
}
