package org.genmatter.internal.perception.tracks;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.io.cameras.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * The points that are being followed, in the pixels of one frame.
 *
 * @param tracks each one's number, which no other has had lately
 * @param places x, y, x, y and so on
 * @param born the number of the next new one
 * @param pasts by number, for those that {@link CornerTracker} has followed
 */
public record Corners(Size size, int[] tracks, float[] places, int born, Map<Integer, Past> pasts) {
    /** A point's last step, which is empty if it has made none, and its look if it keeps one. */
    record Past(double[] step, @Nullable Template template) {
        static final Past NONE = new Past(new double[0], null);
    }

    /**
     * The most that are followed at once, and how many lie side by side along the side of a square of the picture's
     * area.
     */
    static final int MOST = 2000;

    private static final double ACROSS = 130;
    private static final int CLOSEST = 4;

    /** Numbers are stored as floats, and start again where those stop being exact. */
    private static final int NUMBERS = 1 << 24;

    public static Corners none(Size size) {
        return new Corners(size, new int[0], new float[0], 0, Map.of());
    }

    /** The least distance at which a new one is put from the others, in pixels. */
    int spacing() {
        return (int) Math.max(CLOSEST, Math.round(Math.sqrt(size.area()) / ACROSS));
    }

    /** Those that pass a test and are still in the picture, at their new places. */
    Corners movedTo(float[] next, IntPredicate kept) {
        int[] left = IntStream.range(0, tracks.length)
                .filter(n -> next[2 * n] >= 0
                        && next[2 * n + 1] >= 0
                        && next[2 * n] <= size.width() - 1
                        && next[2 * n + 1] <= size.height() - 1)
                .filter(kept)
                .toArray();
        float[] picked = new float[2 * left.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = next[2 * left[i / 2] + i % 2];
        }
        return new Corners(size, Arrays.stream(left).map(n -> tracks[n]).toArray(), picked, born, Map.of());
    }

    Corners with(Map<Integer, Past> value) {
        return new Corners(size, tracks, places, born, value);
    }

    /** With new ones, as far as there is room. */
    Corners plus(float[] fresh) {
        int count = Math.min(fresh.length / 2, MOST - tracks.length);
        return new Corners(
                size,
                ArrayUtils.addAll(
                        tracks,
                        IntStream.range(born, born + count)
                                .map(number -> number % NUMBERS)
                                .toArray()),
                ArrayUtils.addAll(places, Arrays.copyOf(fresh, 2 * count)),
                (born + count) % NUMBERS,
                pasts);
    }

    /** For each pixel, 1 if it is some distance from all of them, and else 0. */
    byte[] vacant(int reach) {
        byte[] vacant = new byte[size.area()];
        Arrays.fill(vacant, (byte) 1);

        for (int n = 0; n < tracks.length; n++) {
            int x = Math.round(places[2 * n]);
            int y = Math.round(places[2 * n + 1]);
            for (int row = Math.max(0, y - reach + 1); row < Math.min(size.height(), y + reach); row++) {
                int half = (int) Math.sqrt(reach * reach - (row - y) * (row - y) - 1.0);
                Arrays.fill(
                        vacant,
                        row * size.width() + Math.max(0, x - half),
                        row * size.width() + Math.min(size.width(), x + half + 1),
                        (byte) 0);
            }
        }
        return vacant;
    }

    /**
     * As a layer keeps them: a row of fixed length with the planes number, x and y, in which −1 numbers the places that
     * are left over.
     */
    public FloatImage stored() {
        FloatImage row = FloatImage.zeros(new Size(MOST, 1), 3).map(zero -> -1);
        for (int n = 0; n < tracks.length; n++) {
            row.planes()[0][n] = tracks[n];
            row.planes()[1][n] = places[2 * n];
            row.planes()[2][n] = places[2 * n + 1];
        }
        return row;
    }

    /** Those of a layer, for pictures of some size. They cannot be followed further. */
    public static Corners ofStored(FloatImage row, Size size) {
        int[] tracks = IntStream.range(0, row.size().area())
                .map(n -> (int) row.planes()[0][n])
                .takeWhile(number -> number >= 0)
                .toArray();
        float[] places = new float[2 * tracks.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = row.planes()[1 + i % 2][i / 2];
        }
        return new Corners(size, tracks, places, 0, Map.of());
    }

    /** Their rays through a camera that is in their pixels, and their depths in a normalised map of any size. */
    public Sightings sightings(Calibration camera, @Nullable FloatImage depth) {
        return new Sightings(
                tracks,
                IntStream.range(0, tracks.length)
                        .mapToObj(n -> {
                            double[] ray = camera.ray(places[2 * n], places[2 * n + 1]);
                            return depth == null
                                    ? ray
                                    : ArrayUtils.add(
                                            ray,
                                            Camera.FLAT_DEPTH
                                                    / Samples.depth(
                                                            depth,
                                                            (places[2 * n] + 0.5)
                                                                            * depth.size()
                                                                                    .width()
                                                                            / size.width()
                                                                    - 0.5,
                                                            (places[2 * n + 1] + 0.5)
                                                                            * depth.size()
                                                                                    .height()
                                                                            / size.height()
                                                                    - 0.5));
                        })
                        .toArray(double[][]::new));
    }
}
