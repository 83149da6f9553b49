package org.genmatter.internal.jobs.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.ObjectSummary;
import org.jspecify.annotations.Nullable;

/** A frame's rows of the tables, without the columns that name the unit. In 2D, every z is zero. */
public final class Rows {
    private Rows() {}

    public static Object[] count(Count count) {
        Object[] sizes = {
            count.frame(),
            count.object(),
            Settings.nameOf(count.kind()),
            count.label(),
            count.overlap(),
            count.predicted(),
            count.actual(),
            count.weight()
        };
        Count.Boundary boundary = count.boundary();
        return ArrayUtils.addAll(
                sizes,
                boundary == null
                        ? new Object[4]
                        : new Object[] {
                            boundary.predicted(),
                            boundary.actual(),
                            boundary.predictedMatched(),
                            boundary.actualMatched()
                        });
    }

    /** A score, which holds only for one proposal if that has a label. */
    public static Object[] measure(Score score, @Nullable Integer label) {
        if (!Double.isFinite(score.value())) {
            throw new IllegalStateException("A score is not a number: " + score);
        }
        return new Object[] {score.frame(), score.object(), label, score.metric(), score.value()};
    }

    public static List<Object[]> sweeps(TrackedFrame tracked) {
        return IntStream.range(0, tracked.sweeps().length)
                .filter(sweep -> Double.isFinite(tracked.sweeps()[sweep]))
                .mapToObj(sweep -> new Object[] {tracked.frame(), sweep, tracked.sweeps()[sweep]})
                .toList();
    }

    /** The particles, with their centres in an image of the given size. */
    public static List<Object[]> particles(FrameResult frame, Size size) {
        TrackedFrame tracked = frame.tracked();
        Particles particles = tracked.particles();
        Calibration camera = frame.view().camera().resized(frame.view().grid(), size);
        int[] births = tracked.births();
        double[] depths = tracked.depths();
        double[][] colours = frame.colours();
        return IntStream.range(0, particles.size())
                .mapToObj(l -> row(
                        new int[] {
                            tracked.frame(),
                            l,
                            tracked.segments()[l],
                            tracked.objects()[l],
                            births[l],
                            tracked.counts()[l]
                        },
                        new double[] {Math.exp(particles.logWeights()[l])},
                        camera.project(particles.means()[l]),
                        Arrays.copyOf(particles.means()[l], 3),
                        Arrays.copyOf(particles.velocities()[l], 3),
                        upperTriangle(particles.covariances()[l].matrix()),
                        new double[] {depths[l]},
                        frame.poses()
                                .map(poses -> poses.inWorld(l, particles.means()[l]))
                                .orElseGet(() -> new double[] {Double.NaN, Double.NaN, Double.NaN}),
                        colours[l]))
                .toList();
    }

    public static List<Object[]> clusters(TrackedFrame tracked) {
        Clusters clusters = tracked.clusters();
        int[] sizes = Groups.sizes(tracked.particles().clusters(), clusters.size());
        return IntStream.range(0, clusters.size())
                .mapToObj(k -> row(
                        new int[] {tracked.frame(), k, sizes[k]},
                        new double[] {Math.exp(clusters.logWeights()[k])},
                        Arrays.copyOf(clusters.means()[k], 3),
                        Arrays.copyOf(clusters.translations()[k], 3),
                        Matrices.rotationVector(clusters.rotations()[k])))
                .toList();
    }

    /** Each label in sight, the background included, in an image of the given size. */
    public static List<Object[]> objects(FrameResult frame, Size size) {
        return ObjectSummary.of(frame, size).stream()
                .map(object -> row(
                        ArrayUtils.addAll(
                                new int[] {frame.tracked().frame(), object.object(), object.area()}, object.box()),
                        new double[] {object.centreX(), object.centreY()},
                        object.motion().centre(),
                        object.motion().translation(),
                        object.motion().rotation()))
                .toList();
    }

    /** The lines that a frame adds to a log of poses. */
    public static List<Object[]> poses(FrameResult frame, PoseLog log) {
        return frame.lines(log).stream().map(Rows::pose).toList();
    }

    public static Object[] pose(PoseLog.Line line) {
        return row(new int[] {line.frame(), line.object()}, line.numbers());
    }

    /** The followed points in an image of the given size, to a hundredth of a pixel. */
    public static List<Object[]> points(FrameResult frame, Size size) {
        return frame.points().stream()
                .map(point -> {
                    double[] place = point.in(size, frame.view().grid());
                    return new Object[] {
                        point.number(),
                        frame.tracked().frame(),
                        Math.rint(100 * place[0]) / 100,
                        Math.rint(100 * place[1]) / 100,
                        point.visible() ? 1 : 0
                    };
                })
                .toList();
    }

    private static Object[] row(int[] numbers, double[]... values) {
        return Stream.concat(
                        Arrays.stream(numbers).boxed(),
                        Arrays.stream(values)
                                .flatMapToDouble(Arrays::stream)
                                .mapToObj(value -> Double.isFinite(value) ? Double.valueOf(value) : null))
                .toArray();
    }

    private static double[] upperTriangle(double[] m) {
        return m.length == 4
                ? new double[] {m[0], m[1], 0, m[3], 0, 0}
                : new double[] {m[0], m[1], m[2], m[4], m[5], m[8]};
    }
}
