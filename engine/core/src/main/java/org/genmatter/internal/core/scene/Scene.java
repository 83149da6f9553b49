package org.genmatter.internal.core.scene;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.genmatter.internal.core.geometry.Pose;

/**
 * What a whole video's tracks show. Object 0 is the still world.
 *
 * @param objects each track's
 * @param probabilities of each track's object, given the poses and the other tracks' objects
 * @param cameraFromObject each object's pose by frame. The world has one in every frame, and its axes are those of the
 *     first frame's camera.
 */
public record Scene(int[] objects, double[] probabilities, List<NavigableMap<Integer, Pose>> cameraFromObject) {
    /** The camera's path. */
    public NavigableMap<Integer, Pose> worldFromCamera() {
        NavigableMap<Integer, Pose> path = new TreeMap<>(cameraFromObject.get(0));
        path.replaceAll((frame, pose) -> pose.inverse());
        return path;
    }

    public NavigableMap<Integer, Pose> worldFromObject(int object) {
        NavigableMap<Integer, Pose> path = new TreeMap<>(cameraFromObject.get(object));
        path.replaceAll((frame, pose) ->
                requireNonNull(cameraFromObject.get(0).get(frame)).inverse().after(pose));
        return path;
    }
}
