package org.genmatter.internal.evaluation.rigid;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.evaluation.stimuli.Texture;

/**
 * A box, an ellipsoid or the camera.
 *
 * @param label its label in the masks, which is zero for what is still in the world
 * @param course where its own axes lie in the world at each time
 */
record RigidSolid(int label, boolean box, double[] radii, DoubleFunction<Pose> course, Paint paint) {
    /** Gives red, green and blue from 0 to 255, for a place in its own axes and its number among the scene's solids. */
    interface Paint {
        double[] at(double[] place, int number);
    }

    /** A camouflaged one that moves and turns at a steady rate, from some attitude at time zero. */
    RigidSolid(
            int label,
            boolean box,
            double[] radii,
            double[] centre,
            double[] attitude,
            double[] velocity,
            double[] spin) {
        // The grain is scaled by distance, so that it is alike everywhere in the image.
        this(
                label,
                box,
                radii,
                steady(new Pose(attitude, centre), velocity, spin),
                (place, number) -> camouflage(Vectors.scale(1 / centre[2], place), number));
    }

    static DoubleFunction<Pose> steady(Pose start, double[] velocity, double[] spin) {
        return time -> new Pose(
                Matrices.multiply(Matrices.rotation(time * spin[0], time * spin[1], time * spin[2]), start.rotation()),
                Vectors.addScaled(start.translation(), time, velocity));
    }

    /** Grey noise at two scales, faintly tinted. */
    private static double[] camouflage(double[] place, int number) {
        double grey = 128
                + 170 * (Texture.noise(place[0] + number, place[1], place[2], 50) - 0.5)
                + 120 * (Texture.noise(place[0] + number, place[1], place[2], 16) - 0.5);
        return IntStream.range(0, 3)
                .mapToDouble(c -> grey + 50 * (Texture.noise(place[0] + number, place[1], place[2], 41 + c) - 0.5))
                .toArray();
    }

    /** How many lengths of a ray, in the body's own axes, lie before its surface. It is infinite for a miss. */
    double distance(double[] from, double[] ray) {
        double enters = 0;
        double leaves = Double.POSITIVE_INFINITY;
        double[] quadratic = {0, 0, -1};
        for (int axis = 0; axis < 3; axis++) {
            double start = from[axis] / radii[axis];
            double step = ray[axis] / radii[axis];
            enters = Math.max(enters, (-Math.copySign(1, step) - start) / step);
            leaves = Math.min(leaves, (Math.copySign(1, step) - start) / step);
            quadratic[0] += step * step;
            quadratic[1] += start * step;
            quadratic[2] += start * start;
        }
        double depth = box
                ? (enters < leaves ? enters : Double.NaN)
                : (-quadratic[1] - Math.sqrt(quadratic[1] * quadratic[1] - quadratic[0] * quadratic[2])) / quadratic[0];
        return depth > 0 ? depth : Double.POSITIVE_INFINITY;
    }
}
