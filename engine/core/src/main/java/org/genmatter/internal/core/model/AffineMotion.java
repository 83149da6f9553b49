package org.genmatter.internal.core.model;

/**
 * An affine motion in the image plane. The background's is the camera's.
 *
 * @param coefficients for each of the two velocity axes in turn: the value at the centre, and the slopes in x and y
 * @param spread the median distance of the fitted velocities from it
 * @param area the share of the image that the object has lately covered
 * @param measured whether enough of the object is in sight for this to be a fit, and not a guess
 */
public record AffineMotion(
        double centreX, double centreY, double[] coefficients, double spread, double area, boolean measured) {
    public static final AffineMotion UNKNOWN = new AffineMotion(0, 0, new double[6], 0, 0, false);

    public double[] at(double x, double y) {
        double[] c = coefficients;
        return new double[] {
            c[0] + c[1] * (x - centreX) + c[2] * (y - centreY), c[3] + c[4] * (x - centreX) + c[5] * (y - centreY)
        };
    }

    /** The velocity of the centre. */
    public double[] translation() {
        return at(centreX, centreY);
    }

    /** A hidden object goes on at a constant velocity. */
    public AffineMotion coasting(double newArea) {
        return new AffineMotion(
                centreX, centreY, new double[] {coefficients[0], 0, 0, coefficients[3], 0, 0}, spread, newArea, false);
    }
}
