package org.genmatter.api;

import java.io.Serializable;

/** Pinhole intrinsics in pixels. A 2D point is taken to lie at {@link #FLAT_DEPTH}. */
public record Camera(double focalX, double focalY, double centreX, double centreY) implements Serializable {
    /** The depth of a scene that has none, and the first frame's median depth of one that has. */
    public static final double FLAT_DEPTH = 5;
    /** The camera for which positions are pixels. */
    public static final Camera PIXELS = new Camera(FLAT_DEPTH, FLAT_DEPTH, 0, 0);

    public static Camera centred(Size size, double focal) {
        return new Camera(focal, focal, size.width() / 2.0, size.height() / 2.0);
    }

    /** The same camera for a resized image. */
    public Camera resized(Size from, Size to) {
        double x = (double) to.width() / from.width();
        double y = (double) to.height() / from.height();
        return new Camera(focalX * x, focalY * y, (centreX + 0.5) * x - 0.5, (centreY + 0.5) * y - 0.5);
    }

    /** A point's column and row. */
    public double[] project(double[] position) {
        double depth = position.length == 3 ? position[2] : FLAT_DEPTH;
        return new double[] {centreX + focalX * position[0] / depth, centreY + focalY * position[1] / depth};
    }
}
