package org.genmatter.internal.core.geometry;

import java.io.Serializable;
import java.util.Arrays;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/** A rigid map from one set of axes to another: x goes to R x + t. The rotation is stored by rows. */
public record Pose(double[] rotation, double[] translation) implements Serializable {
    public static final Pose IDENTITY = new Pose(Matrices.diagonal(3, 1), new double[3]);

    /** A turn by a rotation vector, and then a shift. */
    public static Pose of(double[] turn, double[] shift) {
        return new Pose(Matrices.rotation(turn[0], turn[1], turn[2]), shift);
    }

    /** A rotation as x, y, z and w, and then a shift. */
    public static Pose ofQuaternion(double[] quaternion, double[] shift) {
        double[] axis = Arrays.copyOf(quaternion, 3);
        double sine = Math.sqrt(Vectors.dot(axis, axis));
        return of(Vectors.scale(sine == 0 ? 0 : 2 * Math.atan2(sine, quaternion[3]) / sine, axis), shift);
    }

    /** The angle between its rotation and another's, in degrees. */
    public double degreesFrom(Pose other) {
        double[] turn = after(other.inverse()).turn();
        return Math.toDegrees(Math.sqrt(Vectors.dot(turn, turn)));
    }

    public double[] apply(double[] point) {
        return Vectors.add(Matrices.apply(rotation, point), translation);
    }

    /** The map that applies another and then this one. */
    public Pose after(Pose first) {
        return new Pose(Matrices.multiply(rotation, first.rotation), apply(first.translation));
    }

    public Pose inverse() {
        return new Pose(
                Matrices.transpose(rotation), Vectors.scale(-1, Matrices.applyTransposed(rotation, translation)));
    }

    /** The axis times the angle in radians. */
    public double[] turn() {
        return Matrices.rotationVector(rotation);
    }

    /** The same map in another unit of length. */
    public Pose scaled(double factor) {
        return new Pose(rotation, Vectors.scale(factor, translation));
    }

    /** The pose at some share of the way to another, at a steady turn and along a straight line. */
    public Pose towards(Pose end, double share) {
        double[] turn = Vectors.scale(share, end.after(inverse()).turn());
        return new Pose(
                of(turn, translation).after(this).rotation,
                Vectors.addScaled(translation, share, Vectors.subtract(end.translation, translation)));
    }

    /** The rotation as x, y, z and w, of which w is not negative. */
    public double[] quaternion() {
        double[] turn = turn();
        double angle = Math.sqrt(Vectors.dot(turn, turn));
        double factor = angle == 0 ? 0 : Math.sin(angle / 2) / angle;
        return new double[] {factor * turn[0], factor * turn[1], factor * turn[2], Math.cos(angle / 2)};
    }

    /** Where this motion takes the ray of a point at some inverse depth, as X / Z and Y / Z. */
    public double[] carry(double x, double y, double inverseDepth) {
        double[] r = rotation;
        double z = Math.max(1e-3, r[6] * x + r[7] * y + r[8] + inverseDepth * translation[2]);
        return new double[] {
            (r[0] * x + r[1] * y + r[2] + inverseDepth * translation[0]) / z,
            (r[3] * x + r[4] * y + r[5] + inverseDepth * translation[1]) / z
        };
    }
}
