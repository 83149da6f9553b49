package org.genmatter.internal.core.scene;

import java.io.Serializable;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Vectors;

/**
 * Where the camera and the objects are in one frame. The world's axes are those of the first frame's camera.
 *
 * @param worldFromObject by label, for the objects that are in sight
 * @param depths each particle's distance along the camera's axis, or NaN
 * @param metric whether lengths are in metres
 */
public record Poses(Pose worldFromCamera, NavigableMap<Integer, Pose> worldFromObject, double[] depths, boolean metric)
        implements Serializable {
    /** The same in another unit of length, which may be the metre. */
    public Poses scaled(double factor, boolean toMetres) {
        NavigableMap<Integer, Pose> objects = new TreeMap<>(worldFromObject);
        objects.replaceAll((object, pose) -> pose.scaled(factor));
        return new Poses(worldFromCamera.scaled(factor), objects, Vectors.scale(factor, depths), toMetres);
    }

    /** Where a particle lies in the world, given its mean. A flat one is moved along its ray. */
    public double[] inWorld(int particle, double[] mean) {
        double z = mean.length == 3 ? mean[2] : Camera.FLAT_DEPTH;
        return worldFromCamera.apply(Vectors.scale(depths[particle] / z, new double[] {mean[0], mean[1], z}));
    }

    public Poses withDepths(double[] value) {
        return new Poses(worldFromCamera, worldFromObject, value, metric);
    }
}
