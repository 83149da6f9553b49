package org.genmatter.internal.core.factors;

import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Track;

/**
 * How a track's steps differ from those of a point on a body, in units of their noise. A tracker's drift adds up, so
 * steps are compared, and not places.
 *
 * <p>The point lies on the anchor's ray. Its <b>nearness</b> is the body's depth in that frame over its own. This holds
 * the work space of one track at a time.
 */
final class Reprojection {
    /** A point that would pass behind the camera is held at this share of its anchor's depth. */
    private static final double NEAREST = 0.05;

    private final Body body;

    /** One over the relative error of a measured depth. */
    private final double depthPrecision;

    /** The motion from each frame to each other, computed when it is first needed. */
    private final Pose[][] between;

    /** For each sighting: the anchor's ray as the body has turned it, and the body's shift for a nearness of one. */
    private final double[] turned;

    private final double[] shift;

    private Track track;
    private double[] precision;

    Reprojection(Body body, Track first, double[] precision, double depthNoise) {
        depthPrecision = 1 / depthNoise;
        this.body = body;
        between = new Pose[body.length()][0];
        turned = new double[3 * body.length()];
        shift = new double[3 * body.length()];
        track = first;
        this.precision = precision;
    }

    /** Turns to a track, given one over the noise of each of its steps. */
    void load(Track next, double[] itsPrecision) {
        track = next;
        precision = itsPrecision;
        int anchor = track.frames()[track.anchor()];
        if (between[anchor].length == 0) {
            Pose back = body.pose(anchor).inverse();
            between[anchor] =
                    body.cameraFromBody().stream().map(pose -> pose.after(back)).toArray(Pose[]::new);
        }
        double x = track.x()[track.anchor()];
        double y = track.y()[track.anchor()];
        double inverseDepth = 1 / body.depth(anchor);
        for (int k = 0; k < track.length(); k++) {
            Pose motion = between[anchor][track.frames()[k]];
            double[] r = motion.rotation();
            for (int c = 0; c < 3; c++) {
                turned[3 * k + c] = r[3 * c] * x + r[3 * c + 1] * y + r[3 * c + 2];
                shift[3 * k + c] = motion.translation()[c] * inverseDepth;
            }
        }
    }

    /** The sum of the squared errors at a nearness + d is about square + 2 slope d + curvature d². */
    record Parabola(double nearness, double square, double slope, double curvature) {
        double at(double other) {
            double d = other - nearness;
            return Math.max(0, square + d * (2 * slope + curvature * d));
        }
    }

    Parabola around(double nearness) {
        double square = 0;
        double slope = 0;
        double curvature = 0;
        double lastX = 0;
        double lastY = 0;
        double lastDx = 0;
        double lastDy = 0;
        for (int k = 0; k < track.length(); k++) {
            double inverse = 1 / Math.max(NEAREST, turned[3 * k + 2] + nearness * shift[3 * k + 2]);
            double x = (turned[3 * k] + nearness * shift[3 * k]) * inverse;
            double y = (turned[3 * k + 1] + nearness * shift[3 * k + 1]) * inverse;
            double dx = (shift[3 * k] - x * shift[3 * k + 2]) * inverse;
            double dy = (shift[3 * k + 1] - y * shift[3 * k + 2]) * inverse;
            x -= track.x()[k];
            y -= track.y()[k];
            if (k > 0) {
                double weight = precision[k - 1] * precision[k - 1];
                square += weight * ((x - lastX) * (x - lastX) + (y - lastY) * (y - lastY));
                slope += weight * ((x - lastX) * (dx - lastDx) + (y - lastY) * (dy - lastDy));
                curvature += weight * ((dx - lastDx) * (dx - lastDx) + (dy - lastDy) * (dy - lastDy));
            }
            if (track.hasDepth(k)) {
                double byNearness = depthPrecision
                        * inverse
                        / (body.depth(track.frames()[track.anchor()]) * track.inverseDepths()[k]);
                double error = nearness * byNearness - depthPrecision;
                byNearness *= 1 - nearness * shift[3 * k + 2] * inverse;
                square += error * error;
                slope += error * byNearness;
                curvature += byNearness * byNearness;
            }
            lastX = x;
            lastY = y;
            lastDx = dx;
            lastDy = dy;
        }
        return new Parabola(nearness, square, slope, curvature);
    }

    /**
     * A sighting's error along one axis, and its derivatives by the pose of its own frame and by that of the anchor's.
     */
    static final int WIDTH = 1 + 2 * Body.FREEDOM;

    /** A sighting has errors in x and y, and perhaps in its depth. That one is already over its noise. */
    static final int AXES = 3;

    /** Writes those numbers for each axis of each sighting. */
    void differentiate(double nearness, double[] into) {
        int anchor = track.frames()[track.anchor()];
        double inverseDepth = nearness / body.depth(anchor);
        double[] anchorPivot = body.pivot(anchor);
        double armX = track.x()[track.anchor()] - inverseDepth * anchorPivot[0];
        double armY = track.y()[track.anchor()] - inverseDepth * anchorPivot[1];
        double armZ = 1 - inverseDepth * anchorPivot[2];
        double following = body.hasOwnDepth(anchor) ? inverseDepth : 0;
        for (int k = 0; k < track.length(); k++) {
            double px = turned[3 * k] + nearness * shift[3 * k];
            double py = turned[3 * k + 1] + nearness * shift[3 * k + 1];
            double pz = turned[3 * k + 2] + nearness * shift[3 * k + 2];
            double inverse = 1 / Math.max(NEAREST, pz);
            double[] pivot = body.pivot(track.frames()[k]);
            double[] r = between[anchor][track.frames()[k]].rotation();
            for (int axis = 0; axis < (track.hasDepth(k) ? AXES : 2); axis++) {
                int at = (AXES * k + axis) * WIDTH;
                double seen =
                        (axis == 0 ? px : axis == 1 ? py : depthPrecision * inverseDepth / track.inverseDepths()[k])
                                * inverse;
                // The derivative by the point, in this frame's axes and then in the anchor's.
                double gx = axis == 0 ? inverse : 0;
                double gy = axis == 1 ? inverse : 0;
                double gz = pz > NEAREST ? -seen * inverse : 0;
                into[at] = seen - (axis == 0 ? track.x()[k] : axis == 1 ? track.y()[k] : depthPrecision);
                byPose(
                        px - inverseDepth * pivot[0],
                        py - inverseDepth * pivot[1],
                        pz - inverseDepth * pivot[2],
                        gx,
                        gy,
                        gz,
                        inverseDepth,
                        into,
                        at + 1);
                byPose(
                        armX,
                        armY,
                        armZ,
                        -gx * r[0] - gy * r[3] - gz * r[6],
                        -gx * r[1] - gy * r[4] - gz * r[7],
                        -gx * r[2] - gy * r[5] - gz * r[8],
                        inverseDepth,
                        into,
                        at + 1 + Body.FREEDOM);
                into[at + WIDTH - 1] -= following * (gx * shift[3 * k] + gy * shift[3 * k + 1] + gz * shift[3 * k + 2]);
                into[at + WIDTH - 1] -= axis == 2 && body.hasOwnDepth(anchor) ? seen / body.depth(anchor) : 0;
            }
        }
    }

    private static void byPose(
            double x, double y, double z, double gx, double gy, double gz, double inverseDepth, double[] into, int at) {
        into[at] = y * gz - z * gy;
        into[at + 1] = z * gx - x * gz;
        into[at + 2] = x * gy - y * gx;
        into[at + 3] = inverseDepth * gx;
        into[at + 4] = inverseDepth * gy;
        into[at + 5] = inverseDepth * gz;
    }
}
