package org.genmatter.internal.core.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.AffineMotion;
import org.genmatter.internal.core.model.ObjectState;

/** Fits each label's affine motion, by least squares reweighted for Cauchy errors. */
final class AffineMotionFit {
    private static final int ROUNDS = 5;

    private static final double OBJECT_STIFFNESS = 0.3;

    /** An object that shows less than this share of its recent area is being hidden, and its flow is its occluder's. */
    private static final double LEAST_SHOWN = 0.5;

    /** What a frame leaves of the recent area, while the object is in sight. */
    private static final double FADING = 0.95;

    private AffineMotionFit() {}

    /** The motion of each label. One that is mostly out of sight keeps the velocity that it had. */
    static List<AffineMotion> of(ProjectedParticles scene, int[] objects, ObjectState objectState) {
        int[][] members = scene.members(objects, objectState.labelCount());
        List<AffineMotion> motions = new ArrayList<>();
        for (int object = 0; object < members.length; object++) {
            AffineMotion before = object < objectState.motions().size()
                    ? objectState.motions().get(object)
                    : AffineMotion.UNKNOWN;
            double shown = scene.areaOf(members[object]);
            double area = shown == 0 ? before.area() : Math.max(shown, FADING * before.area());
            motions.add(
                    shown > LEAST_SHOWN * area
                            ? fit(scene, members[object], object == 0 ? 0 : OBJECT_STIFFNESS, area)
                            : before.coasting(area));
        }
        return motions;
    }

    /**
     * The background's particles that stray from the camera's motion by so many times its spread, and by about a pixel.
     */
    static IntStream restless(ProjectedParticles scene, int[] background, double spreads) {
        AffineMotion camera = fit(scene, background, 0, 1);
        return Arrays.stream(background)
                .filter(l -> residual(scene, l, camera) > 0.002 * scene.side() + spreads * camera.spread());
    }

    static double residual(ProjectedParticles scene, int particle, AffineMotion motion) {
        double[] position = scene.positions()[particle];
        return Math.sqrt(Vectors.squaredDistance(scene.velocities()[particle], motion.at(position[0], position[1])));
    }

    /** The stiffness shrinks the slopes, which a small object measures poorly. */
    static AffineMotion fit(ProjectedParticles scene, int[] members, double stiffness, double area) {
        double[] centre = Vectors.medians(Groups.pick(scene.positions(), members));
        double[] median = Vectors.medians(Groups.pick(scene.velocities(), members));
        AffineMotion motion =
                new AffineMotion(centre[0], centre[1], new double[] {median[0], 0, 0, median[1], 0, 0}, 0, area, true);
        for (int round = 0; ; round++) {
            AffineMotion current = motion;
            double[] residuals = Arrays.stream(members)
                    .mapToDouble(l -> residual(scene, l, current))
                    .toArray();
            double spread = Vectors.median(residuals);
            if (round == ROUNDS || spread == 0) {
                return new AffineMotion(centre[0], centre[1], motion.coefficients(), spread, area, true);
            }
            double[] weights = new double[members.length];
            Arrays.setAll(weights, i -> scene.areas()[members[i]] / (1 + Math.pow(residuals[i] / spread, 2)));
            motion = new AffineMotion(
                    centre[0], centre[1], solve(scene, members, weights, centre, stiffness), 0, area, true);
        }
    }

    private static double[] solve(
            ProjectedParticles scene, int[] members, double[] weights, double[] centre, double stiffness) {
        double[] normal = new double[9];
        double[][] targets = new double[2][3];
        for (int i = 0; i < members.length; i++) {
            double[] position = scene.positions()[members[i]];
            double[] terms = {1, position[0] - centre[0], position[1] - centre[1]};
            for (int row = 0; row < 3; row++) {
                for (int column = 0; column < 3; column++) {
                    normal[3 * row + column] += weights[i] * terms[row] * terms[column];
                }
                targets[0][row] += weights[i] * terms[row] * scene.velocities()[members[i]][0];
                targets[1][row] += weights[i] * terms[row] * scene.velocities()[members[i]][1];
            }
        }
        double ridge = stiffness * (normal[4] + normal[8]) / 2 + 1e-6 * normal[0] * scene.side() * scene.side();
        normal[4] += ridge;
        normal[8] += ridge;
        double[] inverse = Covariance.of(normal).precision();
        return Arrays.stream(targets)
                .flatMapToDouble(target -> Arrays.stream(Matrices.apply(inverse, target)))
                .toArray();
    }
}
