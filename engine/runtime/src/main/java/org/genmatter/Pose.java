package org.genmatter;

import java.util.List;

/**
 * Where a camera or an object is. It maps their own axes to the world's, which are those of the first frame's camera: x
 * right, y down and z forward. Lengths are in the depth's own unit. Without depth, each path has an unknown scale.
 *
 * @param translation x, y and z
 * @param quaternion the rotation as x, y, z and w
 */
public record Pose(List<Double> translation, List<Double> quaternion) {}
