package org.genmatter.internal.core.model;

import java.io.Serializable;

/**
 * What the last frame knew of one object, pixel by pixel. The planes cover the box, row by row.
 *
 * @param belief the probability that each pixel was the object's
 * @param colors the pixels' colours
 * @param flow how many pixels each moves right and down
 * @param expected the box around where its pixels are going
 * @param first the colours of the object and of its surroundings when it first appeared
 * @param lately the same over the last few frames
 * @param nearness positive if it has lately been seen in front of other objects, and negative if behind them
 */
public record Silhouette(
        Box box,
        float[] belief,
        float[][] colors,
        float[][] flow,
        Box expected,
        ColorCounts first,
        ColorCounts lately,
        double nearness)
        implements Serializable {
    /** The same object, out of sight. */
    public Silhouette hidden() {
        return new Silhouette(Box.EMPTY, new float[0], colors, flow, Box.EMPTY, first, lately, nearness);
    }
}
