package org.genmatter.internal.evaluation.motions;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_calib3d;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.TrackSet;

/**
 * Sequential RANSAC on fundamental matrices. It always gets the dataset's tracks. The largest set that obeys one matrix
 * in most of its pairs of frames is a group, and the search goes on among the others. A track that is left over joins
 * its nearest neighbour's group.
 */
public record EpipolarBaseline() implements Baseline {
    /** The two frames of a pair lie this share of the median track apart. */
    private static final double GAP = 0.5;

    private static final double PIXELS = 0.5;
    private static final double LEAST_AGREEMENT = 0.6;
    private static final double SMALLEST_SHARE = 0.1;
    private static final int FEWEST = 15;

    @Override
    public String name() {
        return "epipolar-ransac";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof Motions;
    }

    @Override
    public List<Score> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        TrackSet given = ((MotionVideo) benchmarkCase.video()).given();
        return benchmarkCase.truth().judge(given, groups(given.tracks())).scores();
    }

    static int[] groups(List<Track> tracks) {
        int[] groups = new int[tracks.size()];
        Arrays.fill(groups, -1);
        for (int group = 0; ; group++) {
            int[] found = largest(
                    tracks,
                    IntStream.range(0, groups.length)
                            .filter(track -> groups[track] < 0)
                            .toArray());
            if (found.length < Math.max(FEWEST, SMALLEST_SHARE * groups.length)) {
                break;
            }
            for (int track : found) {
                groups[track] = group;
            }
        }
        return IntStream.range(0, groups.length)
                .map(track -> groups[track] >= 0
                        ? groups[track]
                        : IntStream.range(0, groups.length)
                                .filter(other -> groups[other] >= 0)
                                .boxed()
                                .min(Comparator.comparingDouble(
                                        other -> tracks.get(track).distanceTo(tracks.get(other))))
                                .map(other -> groups[other])
                                .orElse(0))
                .toArray();
    }

    private static int[] largest(List<Track> tracks, int[] left) {
        int gap = (int) Math.max(
                1,
                GAP * Vectors.median(tracks.stream().mapToDouble(Track::length).toArray()));
        int[] pairs = new int[tracks.size()];
        int[] agreed = new int[tracks.size()];
        for (int frame : tracks.stream()
                .flatMapToInt(track -> Arrays.stream(track.frames()))
                .distinct()
                .toArray()) {
            int[] two = {frame, frame + gap};
            int[] seen = Arrays.stream(left)
                    .filter(track -> tracks.get(track).on(two).length() == 2)
                    .toArray();
            if (seen.length >= FEWEST) {
                boolean[] inliers = inliers(Arrays.stream(seen)
                        .mapToObj(track -> tracks.get(track).on(two))
                        .toList());
                for (int n = 0; n < seen.length; n++) {
                    pairs[seen[n]]++;
                    agreed[seen[n]] += inliers[n] ? 1 : 0;
                }
            }
        }
        return Arrays.stream(left)
                .filter(track -> pairs[track] > 0 && agreed[track] >= LEAST_AGREEMENT * pairs[track])
                .toArray();
    }

    private static boolean[] inliers(List<Track> pairs) {
        try (Mat from = points(pairs, 0);
                Mat to = points(pairs, 1);
                Mat mask = new Mat();
                Mat matrix =
                        opencv_calib3d.findFundamentalMat(from, to, opencv_calib3d.FM_RANSAC, PIXELS, 0.99, mask)) {
            boolean[] inliers = new boolean[pairs.size()];
            // Points that do not move have no one matrix, and they all agree.
            IntStream.range(0, inliers.length)
                    .forEach(n -> inliers[n] = matrix.empty() || mask.data().get(n) != 0);
            return inliers;
        }
    }

    private static Mat points(List<Track> pairs, int side) {
        Mat points = new Mat(pairs.size(), 1, opencv_core.CV_64FC2);
        DoubleBuffer values = points.createBuffer();
        pairs.forEach(pair -> values.put(pair.x()[side]).put(pair.y()[side]));
        return points;
    }
}
