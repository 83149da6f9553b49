package org.genmatter.internal.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;

/**
 * First poses for some tracks, from their shift, roll and growth in the picture. What those leave open is drawn at
 * random.
 */
final class BodyStart {
    /** The standard deviation of a body's first turn out of the picture's plane, in radians a frame. */
    private static final double TURN = 0.01;

    private static final int REWEIGHTINGS = 3;
    private static final double MOST_GROWTH = 1.5;

    /** The map x → factor x + shift, in complex numbers. */
    private record Similarity(double real, double imaginary, double shiftX, double shiftY) {
        static final Similarity NONE = new Similarity(1, 0, 0, 0);

        double x(double x, double y) {
            return real * x - imaginary * y + shiftX;
        }

        double y(double x, double y) {
            return imaginary * x + real * y + shiftY;
        }

        double growth() {
            return Math.max(1 / MOST_GROWTH, Math.min(MOST_GROWTH, Math.hypot(real, imaginary)));
        }

        double roll() {
            return Math.atan2(imaginary, real);
        }
    }

    private BodyStart() {}

    static Body of(Window window, int[] members, boolean isWorld, Draws draws) {
        List<Track> tracks =
                Arrays.stream(members).mapToObj(window.tracks()::get).toList();
        List<Optional<Similarity>> found = IntStream.range(1, window.length())
                .mapToObj(frame -> step(tracks, frame, window.focal()))
                .toList();
        List<Similarity> steps = IntStream.range(0, found.size())
                .mapToObj(step -> IntStream.range(0, found.size())
                        .filter(other -> found.get(other).isPresent())
                        .boxed()
                        .min(Comparator.comparingInt(other -> Math.abs(other - step)))
                        .flatMap(found::get)
                        .orElse(Similarity.NONE))
                .toList();
        return isWorld
                ? world(steps, draws)
                : body(steps, tracks, draws.normal(new double[2], Math.pow(TURN * window.stride(), 2)));
    }

    /** A shift of the picture may be the camera's turn or its slide. */
    private static Body world(List<Similarity> steps, Draws draws) {
        double turning = draws.uniform(0, 1.3);
        List<Pose> poses = new ArrayList<>(List.of(Pose.IDENTITY));
        for (Similarity step : steps) {
            double x = step.shiftX / step.growth();
            double y = step.shiftY / step.growth();
            poses.add(Pose.of(
                            new double[] {-turning * y, turning * x, step.roll()},
                            new double[] {(1 - turning) * x, (1 - turning) * y, 1 / step.growth() - 1})
                    .after(poses.get(poses.size() - 1)));
        }
        return new Body(poses, true, 0);
    }

    /** In the frame that shows most of the tracks, the centre is at their measured depth, or else at one. */
    private static Body body(List<Similarity> steps, List<Track> tracks, double[] turn) {
        int[] seen = new int[steps.size() + 1];
        tracks.forEach(track -> Arrays.stream(track.frames()).forEach(frame -> seen[frame]++));
        int fullest = Vectors.indexOfMax(Arrays.stream(seen).asDoubleStream().toArray());
        Pose[] poses = new Pose[seen.length];
        poses[fullest] = Pose.of(
                new double[3],
                Vectors.medians(tracks.stream()
                        .filter(track -> track.indexOf(fullest) >= 0)
                        .map(track ->
                                new double[] {track.x()[track.indexOf(fullest)], track.y()[track.indexOf(fullest)], 1})
                        .toList()));
        double[] measured = tracks.stream()
                .filter(track -> track.indexOf(fullest) >= 0 && track.hasDepth(track.indexOf(fullest)))
                .mapToDouble(track -> track.inverseDepths()[track.indexOf(fullest)])
                .toArray();
        poses[fullest] = poses[fullest].scaled(measured.length == 0 ? 1 : 1 / Vectors.median(measured));
        for (int way : new int[] {1, -1}) {
            for (int frame = fullest + way; frame >= 0 && frame < poses.length; frame += way) {
                Similarity step = steps.get(Math.min(frame, frame - way));
                double[] centre = poses[frame - way].translation();
                double x = centre[0] / centre[2];
                double y = centre[1] / centre[2];
                double[] ray = {x + way * (step.x(x, y) - x), y + way * (step.y(x, y) - y), 1};
                poses[frame] = new Pose(
                        Matrices.multiply(
                                Matrices.rotation(way * turn[0], way * turn[1], way * step.roll()),
                                poses[frame - way].rotation()),
                        Vectors.scale(centre[2] / Math.pow(step.growth(), way), ray));
            }
        }
        return new Body(List.of(poses), false, 0);
    }

    /** The step into a frame, by least squares that give strays less and less weight. */
    private static Optional<Similarity> step(List<Track> tracks, int frame, double focal) {
        List<double[]> pairs = new ArrayList<>();
        for (Track track : tracks) {
            int at = track.indexOf(frame);
            if (at > 0 && track.frames()[at - 1] == frame - 1) {
                pairs.add(new double[] {track.x()[at - 1], track.y()[at - 1], track.x()[at], track.y()[at]});
            }
        }
        if (pairs.size() < 3) {
            return Optional.empty();
        }
        double[] weights = new double[pairs.size()];
        Arrays.fill(weights, 1);
        Similarity fit = fit(pairs, weights, focal);
        for (int round = 0; round < REWEIGHTINGS; round++) {
            for (int n = 0; n < weights.length; n++) {
                double[] p = pairs.get(n);
                weights[n] =
                        1 / (0.1 / focal + Math.abs(fit.x(p[0], p[1]) - p[2]) + Math.abs(fit.y(p[0], p[1]) - p[3]));
            }
            fit = fit(pairs, weights, focal);
        }
        return Optional.of(fit);
    }

    private static Similarity fit(List<double[]> pairs, double[] weights, double focal) {
        double total = Vectors.sum(weights);
        double[] mean = new double[4];
        for (int n = 0; n < weights.length; n++) {
            mean = Vectors.addScaled(mean, weights[n] / total, pairs.get(n));
        }
        // Points that coincide neither grow nor roll.
        double square = total / (focal * focal);
        double real = square;
        double imaginary = 0;
        for (int n = 0; n < weights.length; n++) {
            double[] p = Vectors.subtract(pairs.get(n), mean);
            square += weights[n] * (p[0] * p[0] + p[1] * p[1]);
            real += weights[n] * (p[0] * p[2] + p[1] * p[3]);
            imaginary += weights[n] * (p[0] * p[3] - p[1] * p[2]);
        }
        Similarity linear = new Similarity(real / square, imaginary / square, 0, 0);
        return new Similarity(
                linear.real,
                linear.imaginary,
                mean[2] - linear.x(mean[0], mean[1]),
                mean[3] - linear.y(mean[0], mean[1]));
    }
}
