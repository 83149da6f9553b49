package org.genmatter.internal.evaluation.masks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.RegionCounter;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.Entrance;

/**
 * Truth that is a mask for each frame, or for some of them.
 *
 * @param fromMask the masks for a start from the first of them
 * @param withoutMask those for any other start, which DAVIS keeps apart
 */
public record MaskTruth(Annotations fromMask, Annotations withoutMask, ReadingOptions options) implements GroundTruth {
    @Override
    public List<Location> files() {
        return Stream.of(fromMask, withoutMask)
                .distinct()
                .flatMap(annotations -> annotations.masks().files().stream())
                .toList();
    }

    @Override
    public String reading() {
        return options.masks() + " " + fromMask.annotated();
    }

    @Override
    public Optional<LabelMap> mask(int frame) {
        return fromMask.mask(frame);
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(fromMask.remarks());
        List<Integer> annotated = fromMask.annotated();
        Optional<String> unscored = fromMask.whyNoScore();
        unscored.ifPresent(why -> remarks.add("It has no score, since " + why + "."));
        if (unscored.isEmpty() && annotated.size() == 2) {
            remarks.add(
                    "It has no J or F from a first mask, since the first and the last of its two true masks do not count.");
        } else if (unscored.isEmpty() && annotated.size() < fromMask.frames().count()) {
            remarks.add("It is scored on the " + annotated.size() + " of its "
                    + fromMask.frames().count() + " frames that have a true mask.");
        }
        if (!annotated.isEmpty() && annotated.get(0) > 0) {
            remarks.add("Its first frame has no mask, so GenMatter starts without one. The first is "
                    + fromMask.masks().file(0).name() + ".");
        }
        return remarks;
    }

    @Override
    public String describe() {
        if (fromMask.annotated().isEmpty()) {
            return "no true masks";
        }
        String late = fromMask.firstFrames().entrySet().stream()
                .filter(object -> object.getValue() > fromMask.annotated().get(0))
                .map(object -> "; object " + object.getKey() + " appears in frame " + object.getValue())
                .collect(Collectors.joining());
        return fromMask.annotated().size() + " true masks, read as "
                + fromMask.masks().describe() + late;
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        return annotations(supervised).whyNoScore().isPresent()
                ? Scorer.NONE
                : new MaskScorer(annotations(supervised), supervised);
    }

    /** The scores of repeating each given mask in every frame from its own. */
    public List<Count> firstMaskThroughout() {
        if (fromMask.whyNoScore().isPresent()) {
            return List.of();
        }
        LabelMap first =
                fromMask.mask(fromMask.annotated().get(0)).orElseThrow().withoutVoid();
        NavigableMap<Integer, LabelMap> given = new TreeMap<>(Map.of(0, first));
        for (Entrance late : fromMask.entrances()) {
            int[] before = given.lastEntry().getValue().labels();
            int[] labels = late.read().labels();
            Arrays.setAll(labels, site -> labels[site] > 0 ? labels[site] : before[site]);
            given.put(late.frame(), new LabelMap(first.size(), labels));
        }
        return score(true, frame -> given.floorEntry(frame).getValue());
    }

    /** Scores a mask for each frame that counts. From a mask, its labels are the truth's. */
    public List<Count> score(boolean supervised, IntFunction<LabelMap> prediction) {
        Annotations truth = annotations(supervised);
        RegionCounter regions = truth.counter(supervised);
        Size size = truth.size();
        return truth.annotated().stream()
                .filter(regions::isScored)
                .flatMap(frame ->
                        regions
                                .count(
                                        frame,
                                        prediction.apply(frame),
                                        truth.mask(frame, size).orElseThrow())
                                .stream())
                .toList();
    }

    public Annotations annotations(boolean supervised) {
        return supervised ? fromMask : withoutMask;
    }
}
