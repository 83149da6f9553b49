package org.genmatter.internal.runtime.points;

import java.io.Serializable;

/**
 * What ties a point to a body of the scene.
 *
 * @param object the scene's
 * @param step how far that body takes the point
 * @param place where that body takes the point in the next frame
 * @param look the features around the point when it was last in sight
 * @param covered whether something else is in front of it, whatever label that has
 */
public record Anchor(int object, double[] step, double[] place, float[] look, boolean covered)
        implements Serializable {}
