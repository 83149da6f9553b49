package org.genmatter.internal.core.scene;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where one point was seen. The model takes that as X / Z and Y / Z of its rays.
 *
 * @param frames the frames in which it was seen, in order
 * @param inverseDepths as a sensor measured them, with NaN where it did not; or none at all
 */
public record Track(int[] frames, double[] x, double[] y, double[] inverseDepths) implements Serializable {

    /** From x, y and perhaps the inverse depth, by frame. A place that is not finite is no sighting. */
    public static Track of(Map<Integer, double[]> places) {
        List<Map.Entry<Integer, double[]>> seen = places.entrySet().stream()
                .filter(place -> Double.isFinite(place.getValue()[0] + place.getValue()[1]))
                .sorted(Map.Entry.comparingByKey())
                .toList();
        return new Track(
                seen.stream().mapToInt(Map.Entry::getKey).toArray(),
                seen.stream().mapToDouble(place -> place.getValue()[0]).toArray(),
                seen.stream().mapToDouble(place -> place.getValue()[1]).toArray(),
                seen.stream()
                        .filter(place -> place.getValue().length > 2)
                        .mapToDouble(place -> place.getValue()[2])
                        .toArray());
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
        // Most tracks have no gaps.
        int guess = frames.length == 0 ? -1 : frame - frames[0];
        return guess < 0 || frame > frames[frames.length - 1]
                ? -1
                : guess < frames.length && frames[guess] == frame ? guess : Arrays.binarySearch(frames, frame);
    }

    /** A sighting, as {@link #of} takes it. */
    public double[] place(int sighting) {
        return inverseDepths.length == 0
                ? new double[] {x[sighting], y[sighting]}
                : new double[] {x[sighting], y[sighting], inverseDepths[sighting]};
    }

    /** The sightings on some frames, which are numbered anew from zero. */
    public Track on(int[] chosen) {
        return of(IntStream.range(0, chosen.length)
                .filter(k -> indexOf(chosen[k]) >= 0)
                .boxed()
                .collect(Collectors.toMap(k -> k, k -> place(indexOf(chosen[k])))));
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

    /** Whether a sensor gave the depth of a sighting. */
    public boolean hasDepth(int sighting) {
        return inverseDepths.length > 0 && inverseDepths[sighting] > 0;
    }
}
