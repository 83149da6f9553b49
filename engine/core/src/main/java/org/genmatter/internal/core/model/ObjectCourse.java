package org.genmatter.internal.core.model;

import java.io.Serializable;

/**
 * How a label is going through the image.
 *
 * @param area the share of the image that it has lately covered
 * @param measured whether enough of it is in sight for the velocity to be this frame's, and not the last one known
 * @param unseen for how many frames it has had no points
 */
public record ObjectCourse(double[] velocity, double area, boolean measured, int unseen) implements Serializable {
    public static final ObjectCourse UNKNOWN = new ObjectCourse(new double[2], 0, false, 0);
}
