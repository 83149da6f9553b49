package org.genmatter.internal.evaluation.paths;

import static java.util.Objects.requireNonNull;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_calib3d;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.TrackSource;

/** Chains the camera's motion from each frame to the next, by OpenCV's RANSAC on the tracks that the model gets. */
public sealed interface ChainedBaseline extends Baseline {
    /** RANSAC's confidence, and the fewest tracks that it is given. */
    double SURE = 0.999;

    int FEWEST = 8;

    /** The same points in two frames: as X / Z, Y / Z and perhaps the inverse depth. */
    record Pair(int track, double[] from, double[] to) {}

    /** Gives the motion of each step of one video, or nothing if it cannot be found. */
    Function<List<Pair>, Optional<Pose>> stepper(double focal);

    boolean needsDepth();

    @Override
    default String version() {
        return "1";
    }

    @Override
    default boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof CameraPaths;
    }

    /** Where a step cannot be found, the last one is repeated. */
    @Override
    default List<Score> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        TrackSource tracks = benchmarkCase
                .video()
                .follow(
                        settings.with(SceneKeys.ENABLED, true)
                                .with(PerceptionKeys.FIND_REPEATS, false)
                                .with(ModelKeys.DIMENSIONS, "auto"),
                        provider);
        try (Source<Sightings> frames = tracks.frames()) {
            if (needsDepth() && !tracks.metric()) {
                return List.of();
            }
            Function<List<Pair>, Optional<Pose>> stepper = stepper(tracks.focal());
            List<Pose> path = new ArrayList<>(List.of(Pose.IDENTITY));
            Pose step = Pose.IDENTITY;
            Sightings last = frames.require("The video has no frames");
            for (Sightings next = frames.next(); next != null; last = next, next = frames.next()) {
                step = stepper.apply(pairs(last, next))
                        .filter(found -> Double.isFinite(Vectors.sum(found.translation())))
                        .orElse(step);
                path.add(path.get(path.size() - 1).after(step.inverse()));
            }
            return ((PathTruth) benchmarkCase.truth())
                    .errors(
                            path.stream()
                                    .map(pose -> pose.scaled(tracks.unit()))
                                    .toList(),
                            needsDepth());
        }
    }

    private static List<Pair> pairs(Sightings from, Sightings to) {
        Map<Integer, double[]> ends = IntStream.range(0, to.tracks().length)
                .boxed()
                .collect(Collectors.toMap(n -> to.tracks()[n], n -> to.places()[n]));
        return IntStream.range(0, from.tracks().length)
                .filter(n -> ends.containsKey(from.tracks()[n]))
                .mapToObj(n -> new Pair(from.tracks()[n], from.places()[n], requireNonNull(ends.get(from.tracks()[n]))))
                .toList();
    }

    private static Mat matrix(List<double[]> rows, int columns) {
        Mat matrix = new Mat(rows.size(), columns, opencv_core.CV_64FC1);
        DoubleBuffer values = matrix.createBuffer();
        rows.forEach(row -> values.put(row, 0, columns));
        return matrix;
    }

    private static Mat pinhole() {
        return matrix(List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1}), 3);
    }

    private static double[] values(Mat matrix) {
        double[] values = new double[(int) matrix.total()];
        matrix.<DoubleBuffer>createBuffer().get(values);
        return values;
    }

    /**
     * Essential matrices, from the frames alone. A step gets its length from the depths of the tracks that it shares
     * with the last.
     */
    record Essential() implements ChainedBaseline {
        private static final double PIXELS = 0.5;

        @Override
        public String name() {
            return "chained-essential";
        }

        @Override
        public boolean needsDepth() {
            return false;
        }

        @Override
        public Function<List<Pair>, Optional<Pose>> stepper(double focal) {
            Map<Integer, Double> depths = new HashMap<>();
            return pairs -> pairs.size() < FEWEST
                    ? Optional.empty()
                    : direction(pairs, focal).map(step -> {
                        double[] ratios = pairs.stream()
                                .mapToDouble(pair -> depths.getOrDefault(pair.track, Double.NaN) / depth(pair, step))
                                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                                .toArray();
                        Pose scaled = step.scaled(ratios.length == 0 ? 1 : Vectors.median(ratios));
                        depths.clear();
                        pairs.forEach(pair -> depths.put(
                                pair.track,
                                scaled.apply(Vectors.scale(
                                        depth(pair, scaled), new double[] {pair.from[0], pair.from[1], 1}))[2]));
                        return scaled;
                    });
        }

        private static Optional<Pose> direction(List<Pair> pairs, double focal) {
            try (Mat from = matrix(pairs.stream().map(Pair::from).toList(), 2);
                    Mat to = matrix(pairs.stream().map(Pair::to).toList(), 2);
                    Mat camera = pinhole();
                    Mat inliers = new Mat();
                    Mat rotation = new Mat();
                    Mat shift = new Mat();
                    Mat essential = opencv_calib3d.findEssentialMat(
                            from, to, camera, opencv_calib3d.USAC_ACCURATE, SURE, PIXELS / focal, 1000, inliers)) {
                if (essential.rows() != 3) {
                    return Optional.empty();
                }
                opencv_calib3d.recoverPose(essential, from, to, camera, rotation, shift, 1e6, inliers, null);
                return Optional.of(new Pose(values(rotation), values(shift)));
            }
        }

        /** The least-squares depth in the first of the two frames. */
        private static double depth(Pair pair, Pose step) {
            double[] ray = Matrices.apply(step.rotation(), new double[] {pair.from[0], pair.from[1], 1});
            double[] t = step.translation();
            double[] slope = {ray[0] - pair.to[0] * ray[2], ray[1] - pair.to[1] * ray[2]};
            return Vectors.dot(slope, new double[] {pair.to[0] * t[2] - t[0], pair.to[1] * t[2] - t[1]})
                    / Vectors.dot(slope, slope);
        }
    }

    /** Perspective-n-point, for the sequences that have depth in metres. */
    record Pnp() implements ChainedBaseline {
        private static final double PIXELS = 2;

        @Override
        public String name() {
            return "chained-pnp";
        }

        @Override
        public boolean needsDepth() {
            return true;
        }

        @Override
        public Function<List<Pair>, Optional<Pose>> stepper(double focal) {
            return all -> {
                List<Pair> pairs = all.stream().filter(pair -> pair.from[2] > 0).toList();
                if (pairs.size() < FEWEST) {
                    return Optional.empty();
                }
                try (Mat places = matrix(
                                pairs.stream()
                                        .map(pair -> Vectors.scale(
                                                1 / pair.from[2], new double[] {pair.from[0], pair.from[1], 1}))
                                        .toList(),
                                3);
                        Mat to = matrix(pairs.stream().map(Pair::to).toList(), 2);
                        Mat camera = pinhole();
                        Mat lens = new Mat();
                        Mat turn = new Mat();
                        Mat shift = new Mat();
                        Mat inliers = new Mat()) {
                    return opencv_calib3d.solvePnPRansac(
                                    places,
                                    to,
                                    camera,
                                    lens,
                                    turn,
                                    shift,
                                    false,
                                    200,
                                    (float) (PIXELS / focal),
                                    SURE,
                                    inliers,
                                    opencv_calib3d.SOLVEPNP_ITERATIVE)
                            ? Optional.of(Pose.of(values(turn), values(shift)))
                            : Optional.empty();
                }
            };
        }
    }
}
