package org.genmatter.internal.runtime.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.runtime.networks.Gesture;
import org.genmatter.internal.runtime.networks.GestureMasks;
import org.genmatter.internal.runtime.networks.Networks;
import org.genmatter.internal.runtime.points.FollowedPoint;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has said about the next frame, and how many labels and points it has used up.
 *
 * @param gestures by their objects' labels
 * @param points each point's column and row, by its number
 */
public record LivePrompts(
        @Nullable LabelMap mask,
        Map<Integer, List<Gesture>> gestures,
        Map<Integer, double[]> points,
        int highestLabel,
        int pointCount) {
    public static final LivePrompts NONE = new LivePrompts(null, Map.of(), Map.of(), 0, 0);

    /** A second mask for one frame is painted over the first. */
    public LivePrompts with(LabelMap value) {
        int[] labels = value.labels().clone();
        for (int site = 0; mask != null && mask.size().equals(value.size()) && site < labels.length; site++) {
            labels[site] = labels[site] > 0 ? labels[site] : mask.labels()[site];
        }
        return new LivePrompts(
                new LabelMap(value.size(), labels),
                gestures,
                points,
                Math.max(highestLabel, value.objectCount()),
                pointCount);
    }

    /** The gesture's object gets the next label, which is then the highest. */
    public LivePrompts with(Gesture gesture) {
        if (highestLabel + 1 >= LabelMap.VOID) {
            throw new BadInputException("There is no label left for the " + gesture);
        }
        return with(gesture, highestLabel + 1);
    }

    public LivePrompts with(Gesture gesture, int object) {
        List<Gesture> own = Stream.concat(gestures.getOrDefault(object, List.of()).stream(), Stream.of(gesture))
                .toList();
        return new LivePrompts(mask, plus(gestures, object, own), points, Math.max(highestLabel, object), pointCount);
    }

    public LivePrompts withPoint(double x, double y) {
        return new LivePrompts(
                mask, gestures, plus(points, pointCount, new double[] {x, y}), highestLabel, pointCount + 1);
    }

    /** Nothing is said about the frame after. */
    public LivePrompts spent() {
        return new LivePrompts(null, Map.of(), Map.of(), highestLabel, pointCount);
    }

    void requireWithin(Size size, int frame) {
        gestures.forEach((object, own) -> {
            own.forEach(gesture -> gesture.requireWithin(size, frame));
            Gesture.requireOneOn(own.stream(), object, frame);
        });
        Gesture.requirePixels(
                "The points on frame " + frame, points.values().stream().flatMapToDouble(Arrays::stream));
        points.forEach((number, place) -> Gesture.click(place[0], place[1]).requireInside(size, frame));
    }

    Cues cues(Picture picture, Networks networks, Supplier<LabelMap> moving) {
        Size size = picture.size();
        return new Cues(
                gestures.isEmpty()
                        ? mask
                        : GestureMasks.paint(
                                gestures,
                                mask == null ? new LabelMap(size, new int[size.area()]) : mask,
                                picture,
                                networks.segmenter(),
                                moving),
                null,
                highestLabel,
                grid -> points.entrySet().stream()
                        .map(point ->
                                FollowedPoint.at(point.getKey(), point.getValue()[0], point.getValue()[1], size, grid))
                        .toList());
    }

    private static <T> Map<Integer, T> plus(Map<Integer, T> map, int key, T value) {
        Map<Integer, T> more = new TreeMap<>(map);
        more.put(key, value);
        return more;
    }
}
