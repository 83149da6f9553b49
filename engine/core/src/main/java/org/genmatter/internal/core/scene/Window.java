package org.genmatter.internal.core.scene;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The tracks on some frames, which are explained together.
 *
 * @param tracks each has at least two sightings, and numbers the window's frames from zero
 * @param frames their numbers in the video
 * @param focal the pixels in a unit of X / Z
 */
public record Window(List<Track> tracks, int[] frames, double focal) {
    /** Whether the tracks come with depths, which then fix the unit of length. */
    public boolean isMeasured() {
        return tracks.get(0).inverseDepths().length > 0;
    }

    public int length() {
        return frames.length;
    }

    public int size() {
        return tracks.size();
    }

    /** How many sightings some tracks have. */
    public int sightings(int[] members) {
        return Arrays.stream(members).map(track -> tracks.get(track).length()).sum();
    }

    /** The video's frames from one of the window's to the next, on average. */
    public double stride() {
        return (double) (frames[frames.length - 1] - frames[0]) / (frames.length - 1);
    }

    /** The radius that tracks would have if they filled the picture, as far as any of these reaches from its middle. */
    public double pictureRadius() {
        return Math.hypot(reach(Track::x), reach(Track::y)) / Math.sqrt(3);
    }

    private double reach(Function<Track, double[]> axis) {
        return tracks.stream()
                .map(axis)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** The RMS distance of some tracks from their middle in each frame, as X / Z. */
    public double radius(int[] members) {
        double[][] sums = new double[length()][3];
        double square = 0;
        int count = 0;
        for (int member : members) {
            Track track = tracks.get(member);
            for (int k = 0; k < track.length(); k++) {
                double[] sum = sums[track.frames()[k]];
                sum[0] += track.x()[k];
                sum[1] += track.y()[k];
                sum[2]++;
                square += track.x()[k] * track.x()[k] + track.y()[k] * track.y()[k];
                count++;
            }
        }
        square -= Arrays.stream(sums)
                .mapToDouble(sum -> (sum[0] * sum[0] + sum[1] * sum[1]) / Math.max(1, sum[2]))
                .sum();
        return Math.sqrt(Math.max(0, square) / Math.max(1, count));
    }
}
