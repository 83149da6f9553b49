package org.genmatter.internal.core.tracker;

import java.io.Serializable;
import java.util.Arrays;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RigidFit;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Points;

/**
 * The rigid motion of a cluster or an object to the next frame, in the camera's axes. In 2D every z is zero.
 *
 * @param centre the point that it turns about
 * @param translation how far the centre moves
 * @param rotation the axis, times the angle in radians
 */
public record BodyMotion(double[] centre, double[] translation, double[] rotation) implements Serializable {
    public static BodyMotion ofCluster(Clusters clusters, int cluster) {
        return of(clusters.means()[cluster], clusters.translations()[cluster], clusters.rotations()[cluster]);
    }

    /** The motion that best fits the points of some particles. */
    static BodyMotion ofPoints(Points points, int[] members) {
        double[] centre = new double[points.dimensions()];
        for (int n : members) {
            for (int c = 0; c < centre.length; c++) {
                centre[c] += (double) points.columns()[c][n] / members.length;
            }
        }
        RigidFit fit = RigidFit.of(points.columns(), members, centre);
        return of(centre, fit.translation(), fit.rotation());
    }

    private static BodyMotion of(double[] centre, double[] translation, double[] rotation) {
        return new BodyMotion(
                Arrays.copyOf(centre, 3), Arrays.copyOf(translation, 3), Matrices.rotationVector(rotation));
    }
}
