package org.genmatter.internal.evaluation.rigid;

import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/**
 * A box, an ellipsoid or the camera, which moves and turns at a steady rate.
 *
 * @param label its label in the masks, which is zero for what is still in the world
 * @param attitude its rotation at time zero
 */
record RigidSolid(
        int label, boolean box, double[] radii, double[] centre, double[] attitude, double[] velocity, double[] spin) {
    /** Where a body's own axes lie in the world. */
    record Pose(double[] rotation, double[] origin) {
        double[] toWorld(double[] local) {
            return Vectors.add(origin, Matrices.apply(rotation, local));
        }

        double[] toLocal(double[] world) {
            return Matrices.applyTransposed(rotation, Vectors.subtract(world, origin));
        }

        /** This pose as another body sees it. */
        Pose seenFrom(Pose viewer) {
            return new Pose(Matrices.multiply(Matrices.transpose(viewer.rotation), rotation), viewer.toLocal(origin));
        }
    }

    Pose at(double time) {
        return new Pose(
                Matrices.multiply(Matrices.rotation(time * spin[0], time * spin[1], time * spin[2]), attitude),
                Vectors.addScaled(centre, time, velocity));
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
