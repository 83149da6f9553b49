package org.genmatter.internal.core.factors;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;

/**
 * Each track is bonded to those that stay nearest to it, and less if they move apart. Two bonded tracks pay the bond's
 * strength for being on different bodies.
 *
 * @param others each track's partners. A bond is listed at both of its ends.
 */
public record Bonds(int[][] others, double[][] strengths) {
    private static final int NEIGHBOURS = 8;

    /** They are chosen among so many that are nearest in each of the track's first, middle and last frame. */
    private static final int CANDIDATES = 16;

    /**
     * A bond has half its strength where the relative step is so many times the noise, plus this share of the gap in
     * each frame.
     */
    private static final double NOISES = 2;

    private static final double STRAIN = 0.02;

    /** The share that it keeps however they move, or scattered slips of the tracker would make a body. */
    private static final double LEAST = 0.4;

    /** It also has half where the measured depths differ by this share. */
    private static final double DEPTH_STEP = 0.1;

    /** Their widest gap, the RMS of their relative steps, and that of the steps' noise. */
    private record Pair(int other, double gap, double drift, double noise) {}

    public static Bonds of(Window window, SceneModel model, TrackCosts costs) {
        List<Map<Integer, Double>> bonds = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(window.size())
                .toList();
        int[][] candidates = candidates(window);
        for (int i = 0; i < window.size(); i++) {
            for (Pair pair : nearest(window, i, candidates[i], costs)) {
                double apart = pair.drift / (NOISES * pair.noise + STRAIN * window.stride() * pair.gap);
                double step = depthStep(window.tracks().get(i), window.tracks().get(pair.other)) / DEPTH_STEP;

                double strength = model.bond() / 2 * (LEAST + (1 - LEAST) / (1 + apart * apart + step * step));
                bonds.get(i).merge(pair.other, strength, Double::sum);
                bonds.get(pair.other).merge(i, strength, Double::sum);
            }
        }
        return new Bonds(
                bonds.stream()
                        .map(own ->
                                own.keySet().stream().mapToInt(other -> other).toArray())
                        .toArray(int[][]::new),
                bonds.stream()
                        .map(own -> own.values().stream()
                                .mapToDouble(strength -> strength)
                                .toArray())
                        .toArray(double[][]::new));
    }

    public double cost(int[] labels) {
        return IntStream.range(0, labels.length)
                        .mapToDouble(track -> cost(labels, track, labels[track]))
                        .sum()
                / 2;
    }

    /** What one track would pay under some label. */
    public double cost(int[] labels, int track, int label) {
        double sum = 0;
        for (int n = 0; n < others[track].length; n++) {
            sum += labels[others[track][n]] == label ? 0 : strengths[track][n];
        }
        return sum;
    }

    private static int[][] candidates(Window window) {
        int[][] found = new int[window.size()][0];
        for (int frame : IntStream.range(0, window.length()).toArray()) {
            int[] present = IntStream.range(0, window.size())
                    .filter(n -> window.tracks().get(n).indexOf(frame) >= 0)
                    .toArray();
            SortedPlaces places = new SortedPlaces(Arrays.stream(present)
                    .mapToObj(window.tracks()::get)
                    .map(track -> track.place(track.indexOf(frame)))
                    .toList());
            for (int n : present) {
                Track track = window.tracks().get(n);
                int k = track.indexOf(frame);
                if (k == 0 || k == track.anchor() || k == track.length() - 1) {
                    found[n] = ArrayUtils.addAll(
                            found[n],
                            Arrays.stream(places.nearest(track.x()[k], track.y()[k], CANDIDATES + 1))
                                    .map(place -> present[place])
                                    .toArray());
                }
            }
        }
        return found;
    }

    private static Collection<Pair> nearest(Window window, int index, int[] candidates, TrackCosts costs) {
        PriorityQueue<Pair> kept =
                new PriorityQueue<>(Comparator.comparingDouble(Pair::gap).reversed());
        Track own = window.tracks().get(index);
        double noise = IntStream.range(1, own.length())
                .mapToDouble(k -> costs.noise(own, k))
                .average()
                .orElseThrow();
        for (int j : Arrays.stream(candidates).sorted().distinct().toArray()) {
            Track other = window.tracks().get(j);
            double limit = kept.size() < NEIGHBOURS ? Double.POSITIVE_INFINITY : kept.element().gap;
            double gap = 0;
            double drift = 0;
            double lastX = 0;
            double lastY = 0;
            int shared = 0;
            for (int k = 0; j != index && k < own.length() && gap < limit; k++) {
                int at = other.indexOf(own.frames()[k]);
                if (at >= 0) {
                    double x = other.x()[at] - own.x()[k];
                    double y = other.y()[at] - own.y()[k];
                    gap = Math.max(gap, Math.sqrt(x * x + y * y));
                    drift += shared++ == 0 ? 0 : (x - lastX) * (x - lastX) + (y - lastY) * (y - lastY);
                    lastX = x;
                    lastY = y;
                }
            }
            if (shared > 1 && gap < limit) {
                kept.add(new Pair(j, gap, Math.sqrt(drift / (shared - 1)), noise));
                if (kept.size() > NEIGHBOURS) {
                    kept.remove();
                }
            }
        }
        return kept;
    }

    private static double depthStep(Track one, Track other) {
        return IntStream.range(0, one.inverseDepths().length)
                .filter(k -> one.hasDepth(k)
                        && other.indexOf(one.frames()[k]) >= 0
                        && other.hasDepth(other.indexOf(one.frames()[k])))
                .mapToDouble(
                        k -> Math.log(one.inverseDepths()[k] / other.inverseDepths()[other.indexOf(one.frames()[k])]))
                .average()
                .orElse(0);
    }
}
