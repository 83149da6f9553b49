package org.genmatter.internal.core.scene;

import java.util.List;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Vectors;

/**
 * What the scene has in one frame.
 *
 * @param parts the bodies, those that are out of sight included. The first is the world.
 * @param measured whether all lengths are in the unit of a sensor's depth. Otherwise each fit of a body has its own.
 */
public record SceneFrame(List<Part> parts, List<Point> points, boolean measured) {
    /** A frame of which no track says anything. */
    public static final SceneFrame EMPTY = new SceneFrame(List.of(), List.of(), false);

    /**
     * One body.
     *
     * @param object what it is part of. Zero is the still world.
     * @param fit the same in all frames that have this body from one window
     * @param motion from the camera's axes in this frame to those in the next
     */
    public record Part(int object, long fit, Pose motion) {}

    /**
     * One track.
     *
     * @param part the place of its body among the parts
     * @param probability of its object, given the poses and the other tracks' objects
     * @param slip how much further it moves to the next frame than its body would carry it
     * @param unrest what it would cost in the world, in nats for each step that counts
     * @param misfit the same on its own body
     */
    public record Point(
            int track,
            double x,
            double y,
            double inverseDepth,
            int part,
            double probability,
            double[] slip,
            double unrest,
            double misfit) {
        /** Its place in the camera's axes. One at infinity is taken to be merely far. */
        public double[] place() {
            return Vectors.scale(1 / Math.max(0.02, inverseDepth), new double[] {x, y, 1});
        }
    }

    public int objectOf(Point point) {
        return parts.get(point.part).object;
    }
}
