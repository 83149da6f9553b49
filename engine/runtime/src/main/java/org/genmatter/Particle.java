package org.genmatter;

import java.util.List;

/**
 * A small Gaussian of matter, in two or three dimensions of the camera's frame: x right, y down and z forward.
 *
 * @param cluster the rigidly moving group that it belongs to
 * @param object its label in the masks, or zero for the background
 * @param points how many of the frame's points it explains
 * @param imageX the column of its centre
 * @param imageY the row of its centre
 * @param position its mean, in units that put the first frame's median depth at five
 * @param velocity its motion to the next frame
 * @param covariance its shape, row by row
 */
public record Particle(
        int cluster,
        int object,
        int points,
        double imageX,
        double imageY,
        List<Double> position,
        List<Double> velocity,
        List<Double> covariance) {}
