package org.genmatter.internal.core.scene;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where one point was seen. The model takes that as X / Z and Y / Z of its rays.
 *
 * @param frames the frames in which it was seen, in order
 */
public record Track(int[] frames, double[] x, double[] y) implements Serializable {
    /** From x and y by frame. A place that is not finite is no sighting. */
    public static Track of(Map<Integer, double[]> places) {
        List<Map.Entry<Integer, double[]>> seen = places.entrySet().stream()
                .filter(place -> Double.isFinite(place.getValue()[0] + place.getValue()[1]))
                .sorted(Map.Entry.comparingByKey())
                .toList();
        return new Track(
                seen.stream().mapToInt(Map.Entry::getKey).toArray(),
                seen.stream().mapToDouble(place -> place.getValue()[0]).toArray(),
                seen.stream().mapToDouble(place -> place.getValue()[1]).toArray());
    }

    /** The number of sightings. */
    public int length() {
        return frames.length;
    }

    /** The middle sighting. Its ray and one inverse depth fix the point on its body. */
    public int anchor() {
        return frames.length / 2;
    }

    /** The place of a frame among the sightings, or a negative number. */
    public int indexOf(int frame) {
        return Arrays.binarySearch(frames, frame);
    }

    /** The sightings on some frames, which are numbered anew from zero. */
    public Track on(int[] chosen) {
        int[] kept = IntStream.range(0, chosen.length)
                .filter(k -> indexOf(chosen[k]) >= 0)
                .toArray();
        return new Track(
                kept,
                Arrays.stream(kept).mapToDouble(k -> x[indexOf(chosen[k])]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> y[indexOf(chosen[k])]).toArray());
    }

    /** The widest gap to another track in the frames that show both. It is infinite if none does. */
    public double distanceTo(Track other) {
        return IntStream.range(0, length())
                .filter(k -> other.indexOf(frames[k]) >= 0)
                .mapToDouble(k ->
                        Math.hypot(other.x[other.indexOf(frames[k])] - x[k], other.y[other.indexOf(frames[k])] - y[k]))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
