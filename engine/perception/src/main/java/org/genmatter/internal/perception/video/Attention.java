package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Track;

/**
 * What an observer of random dots attends to: the dots around the probes, for as long as those are shown.
 *
 * @param frame the middle one of the frames that show the probes
 * @param probes each one's x and y in that frame
 */
public record Attention(int frame, List<List<Double>> probes) implements Serializable {
    /** The probes are shown for so many frames to either side. */
    public static final int FRAMES = 3;

    /** How far from a probe dots are attended to, in pixels. */
    private static final double REACH = 60;

    /** No display is taken to be wider than this, however far a dot strays. */
    private static final double LARGEST = 4096;

    /** A dot goes on as the one that lies within this of where its motion ends. */
    private static final double SAME_PLACE = 0.05;

    /** The attended tracks, from each frame's dots as x, y and their motion. A dot that jumps ends its track. */
    TrackSet tracks(int first, List<FloatImage> steps) {
        List<Map<Integer, double[]>> all = new ArrayList<>();
        List<Map<Integer, double[]>> open = List.of();
        double[] extent = {1, 1};
        for (int t = first; t < first + steps.size(); t++) {
            int now = t;
            float[][] dots = steps.get(t - first).planes();
            SortedPlaces ends =
                    new SortedPlaces(open.stream().map(track -> track.get(now)).toList());
            List<Map<Integer, double[]>> moved = new ArrayList<>();
            for (int dot = 0; dot < dots[0].length; dot++) {
                if (!Float.isNaN(dots[0][dot] + dots[2][dot])) {
                    double[] place = {dots[0][dot], dots[1][dot]};
                    Arrays.setAll(extent, axis -> Math.max(extent[axis], place[axis]));
                    Map<Integer, double[]> track = open.isEmpty() ? null : open.get(ends.nearest(place[0], place[1]));
                    if (track == null
                            || track.containsKey(t + 1)
                            || Vectors.squaredDistance(requireNonNull(track.get(t)), place) > SAME_PLACE * SAME_PLACE) {
                        track = new TreeMap<>(Map.of(t, place));
                        all.add(track);
                    }
                    track.put(t + 1, new double[] {place[0] + dots[2][dot], place[1] + dots[3][dot]});
                    moved.add(track);
                }
            }
            open = moved;
        }
        return new TrackSet(
                all.stream().map(Track::of).filter(this::isNear).toList(),
                new Size((int) Math.ceil(Math.min(LARGEST, extent[0])), (int) Math.ceil(Math.min(LARGEST, extent[1]))),
                null,
                true);
    }

    /** A track that is not there with the probes counts by its start. */
    private boolean isNear(Track track) {
        int at = Math.max(0, track.indexOf(frame));
        return probes.stream()
                .anyMatch(probe -> Math.hypot(probe.get(0) - track.x()[at], probe.get(1) - track.y()[at]) < REACH);
    }
}
