package org.genmatter.internal.evaluation.masks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.masks.MaskValue;
import org.jspecify.annotations.Nullable;

/**
 * The label under which each predicted label is scored.
 *
 * @param how the way in which that was decided
 */
record ObjectMatch(Map<Integer, Integer> labels, String how) {
    int apply(int predicted) {
        return predicted == 0 ? 0 : labels.getOrDefault(predicted, 0);
    }

    /** Proposals stand for no particular object, and are numbered from one. */
    static ObjectMatch ofProposals(MaskSet predictions, int most) {
        Set<Integer> labels = predictions.objects().keySet();
        if (labels.size() > most) {
            throw predictions
                    .file(0)
                    .invalid("this video's predictions have " + labels.size() + " labels, and the most allowed is "
                            + most);
        }
        return inOrder(labels, IntStream.rangeClosed(1, most).boxed().toList(), "scored as proposals");
    }

    /**
     * Matches predicted objects with true ones.
     *
     * @param predicted a frame's predicted mask, if there is one
     */
    static ObjectMatch withTruth(
            Annotations truth,
            MaskSet predictions,
            IntFunction<Optional<LabelMap>> predicted,
            ReadingOptions.MatchBy by) {
        NavigableMap<Integer, MaskValue> ours = predictions.objects();
        NavigableMap<Integer, MaskValue> theirs = truth.masks().objects();
        if (truth.merged()) {
            return new ObjectMatch(
                    ours.keySet().stream().collect(Collectors.toMap(label -> label, label -> 1)),
                    "all objects count as one");
        }
        if (by == ReadingOptions.MatchBy.ORDER && ours.size() <= theirs.size()) {
            return inOrder(ours.keySet(), List.copyOf(theirs.keySet()), "matched in order");
        }
        if (by == ReadingOptions.MatchBy.AUTO) {
            Optional<ObjectMatch> byId =
                    byValue(ours, theirs, value -> value.id() < 0 ? null : value.id(), "matched by id");
            Optional<ObjectMatch> byColour = byValue(ours, theirs, MaskValue::colour, "matched by colour");
            // The toolkit goes by index whatever the palette. Elsewhere an index may be an accident of saving.
            boolean idsFirst = theirs.values().stream().allMatch(MaskValue::isDavis)
                    || theirs.values().stream()
                                    .map(MaskValue::colour)
                                    .distinct()
                                    .count()
                            < theirs.size();
            Optional<ObjectMatch> direct = idsFirst ? byId.or(() -> byColour) : byColour.or(() -> byId);
            if (direct.isPresent()) {
                return direct.get();
            }
            if (ours.size() == 1 && theirs.size() == 1) {
                return inOrder(ours.keySet(), List.copyOf(theirs.keySet()), "one object in each");
            }
        }
        Map<Integer, Integer> labels = byOverlap(truth, predicted);
        // The toolkit lets predictions use an index that the truth skips.
        boolean sameIds =
                labels.entrySet().stream().allMatch(pair -> pair.getKey().equals(pair.getValue())) && !labels.isEmpty();
        for (Map.Entry<Integer, MaskValue> object : ours.entrySet()) {
            int label = object.getKey();
            if (sameIds && label <= theirs.lastKey() && object.getValue().isDavis()) {
                labels.putIfAbsent(label, theirs.containsKey(label) ? label : 0);
            }
            if (!labels.containsKey(label)) {
                throw predictions
                        .file(requireNonNull(predictions.firstMasks().get(label)))
                        .invalid(
                                "it has the label " + object.getValue() + ". The true objects are " + theirs.values()
                                        + ", and it covers none of them where they appear. Proposals need --unsupervised. If the labels stand for those objects in their order, give --match-by order.");
            }
        }
        return new ObjectMatch(labels, "matched by overlap where each object appears: " + labels);
    }

    private static ObjectMatch inOrder(Set<Integer> predicted, List<Integer> targets, String how) {
        Map<Integer, Integer> labels = new TreeMap<>();
        predicted.forEach(label -> labels.put(label, targets.get(labels.size())));
        return new ObjectMatch(labels, how);
    }

    /** The match by some part of the values, if every predicted value is a true one. */
    private static Optional<ObjectMatch> byValue(
            Map<Integer, MaskValue> ours,
            Map<Integer, MaskValue> theirs,
            Function<MaskValue, @Nullable Integer> part,
            String how) {
        Map<Integer, Integer> labels = new TreeMap<>();
        ours.forEach((label, value) -> {
            List<Integer> alike = theirs.entrySet().stream()
                    .filter(object -> part.apply(value) != null
                            && Objects.equals(part.apply(value), part.apply(object.getValue())))
                    .map(Map.Entry::getKey)
                    .toList();
            if (alike.size() == 1 && !labels.containsValue(alike.get(0))) {
                labels.put(label, alike.get(0));
            }
        });
        return labels.size() == ours.size() ? Optional.of(new ObjectMatch(labels, how)) : Optional.empty();
    }

    /** A method is given each object where it appears, so there its prediction is that object, with J over a half. */
    private static Map<Integer, Integer> byOverlap(Annotations truth, IntFunction<Optional<LabelMap>> predicted) {
        Map<Integer, Integer> labels = new TreeMap<>();
        truth.firstFrames()
                .forEach((object, frame) -> predicted.apply(frame).ifPresent(mask -> {
                    int[] known = truth.mask(frame, mask.size()).orElseThrow().labels();
                    int[] areas = Groups.sizes(mask.labels(), LabelMap.VOID);
                    int[] overlaps = Groups.sizes(
                            IntStream.range(0, known.length)
                                    .filter(i -> known[i] == object)
                                    .map(i -> mask.labels()[i])
                                    .toArray(),
                            LabelMap.VOID);
                    int area = Arrays.stream(overlaps).sum();
                    IntStream.range(1, areas.length)
                            .filter(label -> 3 * overlaps[label] > area + areas[label])
                            .forEach(label -> labels.putIfAbsent(label, object));
                }));
        return labels;
    }
}
