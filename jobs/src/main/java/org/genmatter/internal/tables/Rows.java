package org.genmatter.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.math.Groups;
import org.genmatter.internal.math.Matrices;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.model.Clusters;
import org.genmatter.internal.model.Particles;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.track.Matter;

/** A frame's rows of the tables, without the columns that name the unit. In 2D, every z is zero. */
public final class Rows {
    private Rows() {}

    public static List<Object[]> scores(List<Score> scores) {
        for (Score score : scores) {
            if (!Double.isFinite(score.value())) {
                throw new IllegalStateException("A score is not a number: " + score);
            }
        }
        return scores.stream()
                .map(score -> new Object[] {score.frame(), score.object(), score.metric(), score.value()})
                .toList();
    }

    public static List<Object[]> sweeps(Matter matter) {
        return IntStream.range(0, matter.sweeps().length)
                .filter(sweep -> Double.isFinite(matter.sweeps()[sweep]))
                .mapToObj(sweep -> new Object[] {matter.frame(), sweep, matter.sweeps()[sweep]})
                .toList();
    }

    /** The particles, with their centres in an image of the given size. */
    public static List<Object[]> particles(Explained frame, Size size) {
        Matter matter = frame.matter();
        Particles particles = matter.particles();
        Camera camera = frame.view().camera().resized(frame.view().grid(), size);
        int[] births = matter.births();
        return IntStream.range(0, particles.size())
                .mapToObj(l -> row(
                        new int[] {
                            matter.frame(),
                            l,
                            matter.segments()[l],
                            matter.objects()[l],
                            births == null ? 0 : births[l],
                            matter.counts()[l]
                        },
                        new double[] {Math.exp(particles.logWeights()[l])},
                        camera.project(particles.means()[l]),
                        Arrays.copyOf(particles.means()[l], 3),
                        Arrays.copyOf(particles.velocities()[l], 3),
                        upperTriangle(particles.covariances()[l].matrix())))
                .toList();
    }

    public static List<Object[]> clusters(Matter matter) {
        Clusters clusters = matter.clusters();
        int[] sizes = Groups.sizes(matter.particles().clusters(), clusters.size());
        return IntStream.range(0, clusters.size())
                .mapToObj(k -> row(
                        new int[] {matter.frame(), k, sizes[k]},
                        new double[] {Math.exp(clusters.logWeights()[k])},
                        Arrays.copyOf(clusters.means()[k], 3),
                        Arrays.copyOf(clusters.translations()[k], 3),
                        rotationVector(clusters.rotations()[k])))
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

    /** The axis of a rotation, times its angle in radians. */
    private static double[] rotationVector(double[] r) {
        double[] axis =
                r.length == 4 ? new double[] {0, 0, r[2] - r[1]} : new double[] {r[7] - r[5], r[2] - r[6], r[3] - r[1]};
        double length = Math.sqrt(Vectors.dot(axis, axis));
        return length == 0 ? axis : Vectors.scale(Math.atan2(length / 2, Matrices.cosineOfTurn(r)) / length, axis);
    }
}
