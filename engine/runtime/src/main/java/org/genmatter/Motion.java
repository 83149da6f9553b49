package org.genmatter;

import java.util.List;

/**
 * A rigid motion from one frame to the next, as the camera sees it: x right, y down and z forward. A point at p moves
 * to centre + translation + R (p − centre). Lengths are in the units of {@link Particle#position}.
 *
 * @param rotation R as a vector of three: its axis, times its angle in radians
 */
public record Motion(List<Double> centre, List<Double> translation, List<Double> rotation) {}
