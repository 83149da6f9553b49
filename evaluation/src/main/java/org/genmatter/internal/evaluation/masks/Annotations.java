package org.genmatter.internal.evaluation.masks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.metrics.RegionCounter;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.pairing.Pairing;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.Entrance;
import org.genmatter.internal.perception.video.FirstFrame;

/**
 * A video's true masks, and the frames that they belong to.
 *
 * @param annotated the frame of each mask, ascending
 * @param merged whether all objects count as one, as in the authors' protocol
 * @param entrances the objects that are given on later frames
 */
public record Annotations(
        FrameNames frames,
        List<Integer> annotated,
        MaskSet masks,
        boolean merged,
        List<String> remarks,
        List<Entrance> entrances)
        implements Serializable {
    public Annotations(
            FrameNames frames, List<Integer> annotated, MaskSet masks, boolean merged, List<String> remarks) {
        this(frames, annotated, masks, merged, remarks, List.of());
    }

    /** The masks in a folder, which may be absent, or those in its numbered folders, one for each object. */
    public static Annotations in(Location folder, FrameNames frames, ReadingOptions options) {
        List<Location> files = Listing.files(folder, ImageFile.EXTENSIONS);
        List<Location> folders = files.isEmpty()
                ? Listing.folders(folder).stream()
                        .filter(inner -> inner.name().matches("\\d+"))
                        .toList()
                : List.of(folder);
        if (folders.isEmpty() && folder.isFolder()) {
            throw folder.invalid("this video's masks are missing");
        }
        List<Pairing> layers = folders.stream()
                .map(inner -> Pairing.ofMasks(frames, Listing.files(inner, ImageFile.EXTENSIONS), options.pairBy()))
                .toList();
        if (layers.isEmpty()) {
            return new Annotations(frames, List.of(), MaskSet.of(List.of(), options.masks()), false, List.of());
        }
        for (int i = 1; i < layers.size(); i++) {
            if (!layers.get(i).files().keySet().equals(layers.get(0).files().keySet())) {
                throw folders.get(i).invalid("it has masks for other frames than " + folders.get(0) + " has");
            }
        }
        return new Annotations(
                frames,
                List.copyOf(layers.get(0).files().keySet()),
                MaskSet.ofLayers(
                        layers.stream()
                                .map(layer -> List.copyOf(layer.files().values()))
                                .toList(),
                        options.masks()),
                false,
                layers.get(0).remarks());
    }

    /**
     * These masks under YouTube-VOS's protocol, which gives each object where it first appears. That needs masks whose
     * labels are the same when each is read alone, as a palette's are.
     */
    public Annotations givingLateObjects() {
        if (annotated.isEmpty() || annotated.get(0) > 0) {
            return this;
        }
        Map<Integer, List<Integer>> byMask = new TreeMap<>();
        masks.firstMasks()
                .forEach((label, index) -> byMask.computeIfAbsent(index, absent -> new ArrayList<>())
                        .add(label));
        boolean usable = byMask.size() > 1
                && byMask.containsKey(0)
                && byMask.keySet().stream()
                        .allMatch(index -> Arrays.equals(
                                masks.only(index).read(0).labels(),
                                masks.read(index).labels()));
        return new Annotations(
                frames,
                annotated,
                masks,
                merged,
                remarks,
                byMask.entrySet().stream()
                        .filter(late -> usable && late.getKey() > 0)
                        .map(late -> new Entrance(
                                annotated.get(late.getKey()), masks.only(late.getKey()), List.copyOf(late.getValue())))
                        .toList());
    }

    /** What inference may be told: the first frame's mask, if it has one, and the entrances. */
    public FirstFrame firstFrame() {
        return annotated.isEmpty() || annotated.get(0) > 0
                ? FirstFrame.NOTHING
                : new FirstFrame(masks.firstOnly(), merged, null, entrances);
    }

    public Optional<LabelMap> mask(int frame) {
        int index = Collections.binarySearch(annotated, frame);
        return index < 0 ? Optional.empty() : Optional.of(merge(masks.read(index)));
    }

    Location file(int frame) {
        return masks.file(Collections.binarySearch(annotated, frame));
    }

    /** A frame's mask, which has to have the size of the first. */
    Optional<LabelMap> mask(int frame, Size size) {
        Optional<LabelMap> mask = mask(frame);
        if (mask.isPresent() && !mask.get().size().equals(size)) {
            throw file(frame).invalid("it is " + mask.get().size() + ", but the first mask is " + size);
        }
        return mask;
    }

    Size size() {
        return masks.read(0).size();
    }

    /** The frame in which each object appears, by its label. */
    NavigableMap<Integer, Integer> firstFrames() {
        NavigableMap<Integer, Integer> first = new TreeMap<>();
        masks.firstMasks().forEach((label, index) -> first.merge(merged ? 1 : label, annotated.get(index), Math::min));
        return first;
    }

    RegionCounter counter(boolean supervised) {
        NavigableMap<Integer, Integer> objects = firstFrames();
        if (objects.isEmpty()) {
            throw masks.file(0).invalid("this mask and all the others are empty, so there is no object to score");
        }
        return new RegionCounter(supervised, objects, annotated.get(0), annotated.get(annotated.size() - 1));
    }

    /** Why nothing can be scored against these masks, if that is so. */
    Optional<String> whyNoScore() {
        if (annotated.size() < 2) {
            return Optional.of(
                    annotated.isEmpty()
                            ? "it has no true masks"
                            : "its only true mask is that of frame "
                                    + frames.names().get(annotated.get(0)));
        }
        // YouTube-VOS's validation set gives each object once, where it appears, and leaves the others out there.
        boolean prompts = annotated.size() < frames.count()
                && annotated.size() <= 10
                && Set.copyOf(masks.firstMasks().values()).size() == annotated.size();
        return prompts ? Optional.of("its true masks only show where each object appears") : Optional.empty();
    }

    LabelMap merge(LabelMap mask) {
        return merged ? mask.map(label -> label == LabelMap.VOID ? label : Integer.signum(label)) : mask;
    }
}
