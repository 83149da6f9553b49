package org.genmatter.internal.core.scene;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.genmatter.internal.core.geometry.Pose;

/**
 * What a whole video's tracks show. Object 0 is the still world.
 *
 * @param objects each track's
 * @param probabilities of each track's object, given the poses and the other tracks' objects
 * @param poses in the world, of the camera as object 0 in every frame, and of each object from its first frame to its
 *     last
 */
public record Scene(int[] objects, double[] probabilities, List<PoseLog.Line> poses) {
    /** The number of objects, with the world. */
    public int count() {
        return 1 + Arrays.stream(objects).max().orElse(0);
    }

    /** By frame, the poses of an object, or for zero those of the camera. */
    public NavigableMap<Integer, Pose> path(int object) {
        NavigableMap<Integer, Pose> path = new TreeMap<>();
        poses.stream().filter(line -> line.object() == object).forEach(line -> path.put(line.frame(), line.pose()));
        return path;
    }
}
