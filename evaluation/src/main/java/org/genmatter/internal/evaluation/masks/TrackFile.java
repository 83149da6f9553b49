package org.genmatter.internal.evaluation.masks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.TrackCounter;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;

/**
 * Point tracks in an archive: {@code tracks} in the masks' pixels, and {@code visibility} or {@code occluded}.
 *
 * @param positions for each frame, x, y, x, y and so on
 * @param annotatedOnly whether it has only the frames that have a true mask
 */
public record TrackFile(float[][] positions, boolean[][] visible, boolean pointsFirst, boolean annotatedOnly) {
    /** A tracker may let some visible points stray over the picture's edge, but not more than this share. */
    private static final double MOST_OUTSIDE = 0.1;

    /** Tracks with no video to say which axis is the frames'. Unless a user does, it is the shorter one. */
    public static TrackFile read(Location file, ReadingOptions.TrackAxes axes) {
        return read(
                file,
                shape -> axes == ReadingOptions.TrackAxes.AUTO
                        ? shape[0] > shape[1]
                        : axes == ReadingOptions.TrackAxes.POINTS_FIRST,
                "(frames, points, 2)",
                length -> true);
    }

    static TrackFile read(Location file, Annotations truth, ReadingOptions.TrackAxes axes) {
        TrackFile read = read(
                file,
                shape -> pointsFirst(shape, truth, axes, file),
                "(" + truth.frames().count() + " frames, points, 2)",
                length -> fits(length, truth));
        read.requirePixels(truth.size(), file);
        return new TrackFile(
                read.positions,
                read.visible,
                read.pointsFirst,
                read.positions.length != truth.frames().count());
    }

    public List<Track> tracks() {
        return IntStream.range(0, visible.length == 0 ? 0 : visible[0].length)
                .mapToObj(point -> Track.of(IntStream.range(0, visible.length)
                        .boxed()
                        .filter(frame -> visible[frame][point])
                        .collect(Collectors.toMap(frame -> frame, frame ->
                                new double[] {positions[frame][2 * point], positions[frame][2 * point + 1]}))))
                .toList();
    }

    private static TrackFile read(
            Location file, Predicate<long[]> hasPointsFirst, String wanted, LongPredicate mayBeFrames) {
        List<String> names = NumpyArray.names(file);
        String flags = Stream.of("visibility", "visible", "occluded")
                .filter(names::contains)
                .findFirst()
                .orElse("visibility");
        long[] shape;
        float[] tracks;
        try (NumpyArray array = NumpyArray.open(file, "tracks", false)) {
            shape = withoutBatch(array.shape(), 3);
            if (shape.length != 3 || shape[2] != 2 || !(mayBeFrames.test(shape[0]) || mayBeFrames.test(shape[1]))) {
                throw array.misshapen(wanted + " or (points, frames, 2) for tracks");
            }
            tracks = array.whole();
        }
        boolean pointsFirst = hasPointsFirst.test(shape);
        int frames = (int) shape[pointsFirst ? 1 : 0];
        int points = (int) shape[pointsFirst ? 0 : 1];
        float[] flagged;
        try (NumpyArray array = NumpyArray.open(file, flags, false)) {
            if (!Arrays.equals(withoutBatch(array.shape(), 2), Arrays.copyOf(shape, 2))) {
                throw array.misshapen(Arrays.toString(Arrays.copyOf(shape, 2)) + " for " + flags + ", as tracks has");
            }
            flagged = array.whole();
        }
        TrackFile read = new TrackFile(new float[frames][2 * points], new boolean[frames][points], pointsFirst, false);
        for (int i = 0; i < flagged.length; i++) {
            int frame = pointsFirst ? i % frames : i / points;
            int point = pointsFirst ? i / frames : i % points;
            System.arraycopy(tracks, 2 * i, read.positions[frame], 2 * point, 2);
            read.visible[frame][point] = (flagged[i] > 0.5) != flags.equals("occluded");
        }
        return read;
    }

    List<Count> score(Annotations truth) {
        TrackCounter counter = new TrackCounter();
        Size size = truth.size();
        return IntStream.range(0, truth.annotated().size())
                .mapToObj(index -> {
                    int frame = truth.annotated().get(index);
                    int row = annotatedOnly ? index : frame;
                    return counter.next(
                            frame,
                            positions[row],
                            point -> visible[row][point],
                            truth.mask(frame, size).orElseThrow());
                })
                .toList();
    }

    String describe() {
        return visible[0].length + " tracks over " + visible.length + " frames, with the "
                + (pointsFirst ? "points" : "frames") + " first";
    }

    private static boolean fits(long length, Annotations truth) {
        return length == truth.frames().count() || length == truth.annotated().size();
    }

    private static boolean pointsFirst(long[] shape, Annotations truth, ReadingOptions.TrackAxes axes, Location file) {
        if (axes == ReadingOptions.TrackAxes.AUTO && fits(shape[0], truth) && fits(shape[1], truth)) {
            throw file.invalid("either axis of its " + shape[0] + " by " + shape[1]
                    + " tracks could be the frames. Give --track-axes frames-first or --track-axes points-first.");
        }
        boolean pointsFirst = axes == ReadingOptions.TrackAxes.AUTO
                ? !fits(shape[0], truth)
                : axes == ReadingOptions.TrackAxes.POINTS_FIRST;
        if (!fits(shape[pointsFirst ? 1 : 0], truth)) {
            throw file.invalid("by --track-axes it has " + shape[pointsFirst ? 1 : 0] + " frames, but the video has "
                    + truth.frames().count());
        }
        return pointsFirst;
    }

    /** CoTracker's leading batch axis of one is allowed. */
    private static long[] withoutBatch(long[] shape, int rank) {
        return shape.length == rank + 1 && shape[0] == 1 ? Arrays.copyOfRange(shape, 1, shape.length) : shape;
    }

    private void requirePixels(Size size, Location file) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        int outside = 0;
        for (int frame = 0; frame < visible.length; frame++) {
            for (int point = 0; point < visible[frame].length; point++) {
                float x = positions[frame][2 * point];
                float y = positions[frame][2 * point + 1];
                if (visible[frame][point] && !Float.isFinite(x + y)) {
                    throw file.invalid("point " + point + " is visible in frame " + frame + ", but has no position");
                }
                if (visible[frame][point]) {
                    xs.accept(x);
                    ys.accept(y);
                    outside += x < -1 || y < -1 || x > size.width() || y > size.height() ? 1 : 0;
                }
            }
        }
        boolean normalised = xs.getCount() > 0 && Math.max(xs.getMax(), ys.getMax()) <= 1.5 && size.area() > 16;
        if (normalised || outside > MOST_OUTSIDE * xs.getCount()) {
            throw file.invalid(String.format(
                    Locale.ROOT,
                    "its visible points have x from %.4g to %.4g and y from %.4g to %.4g, which cannot be pixels of masks of %s. Save them as (x, y) in the masks' pixels.",
                    xs.getMin(),
                    xs.getMax(),
                    ys.getMin(),
                    ys.getMax(),
                    size));
        }
    }
}
