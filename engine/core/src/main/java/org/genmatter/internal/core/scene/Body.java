package org.genmatter.internal.core.scene;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/**
 * A rigid body's pose in each frame of a window. The still world is one, and its poses give the camera's path. Any
 * other has its origin at its centre.
 *
 * @param radius how wide it looks, as X / Z. Its points differ in depth by about that share too.
 */
public record Body(List<Pose> cameraFromBody, boolean isWorld, double radius) {
    /** A pose changes by a turn about the pivot, and a shift. */
    public static final int FREEDOM = 6;

    /** A centre that passes the camera is still taken to lie this far before it. A body starts at one. */
    private static final double NEAREST = 0.05;

    public Pose pose(int frame) {
        return cameraFromBody.get(frame);
    }

    public int length() {
        return cameraFromBody.size();
    }

    /** The depth around which its points lie in a frame. The world's is the unit of length. */
    public double depth(int frame) {
        return hasOwnDepth(frame) ? pose(frame).translation()[2] : isWorld ? 1 : NEAREST;
    }

    /** Whether that depth follows the pose. */
    public boolean hasOwnDepth(int frame) {
        return !isWorld && pose(frame).translation()[2] > NEAREST;
    }

    /** The point about which it turns, in the camera's axes: its centre, or for the world the camera. */
    public double[] pivot(int frame) {
        return isWorld ? new double[3] : pose(frame).translation();
    }

    /** A frame's pose after a change, whose six numbers begin at some place. */
    public Pose moved(int frame, double[] change, int at) {
        Pose old = pose(frame);
        double[] turn = Matrices.rotation(change[at], change[at + 1], change[at + 2]);
        double[] origin = isWorld ? Matrices.apply(turn, old.translation()) : old.translation();
        return new Pose(
                Matrices.multiply(turn, old.rotation()),
                Vectors.add(origin, Arrays.copyOfRange(change, at + 3, at + FREEDOM)));
    }

    /** The body after a change of every pose. */
    public Body moved(double[] change) {
        return new Body(
                IntStream.range(0, length())
                        .mapToObj(frame -> moved(frame, change, FREEDOM * frame))
                        .toList(),
                isWorld,
                radius);
    }

    /** Where a track's point lies in its axes, at some nearness. */
    public double[] place(Track track, double nearness) {
        int frame = track.frames()[track.anchor()];
        return pose(frame).inverse().apply(Vectors.scale(depth(frame) / nearness, new double[] {
            track.x()[track.anchor()], track.y()[track.anchor()], 1
        }));
    }

    /**
     * The same motion as the world's or as a body's. Its origin goes to some point. Unless lengths are measured, that
     * lies at a depth of one in some frame.
     */
    public Body recentred(double[] centre, int frame, boolean asWorld, boolean measured) {
        double unit =
                measured ? 1 : Math.max(NEAREST * depth(frame), pose(frame).apply(centre)[2]);
        return new Body(
                cameraFromBody.stream()
                        .map(pose -> new Pose(pose.rotation(), pose.apply(centre)).scaled(1 / unit))
                        .toList(),
                asWorld,
                radius);
    }

    /** How the camera sees it move from one frame to another. */
    public Pose motion(int from, int to) {
        return pose(to).after(pose(from).inverse());
    }

    /**
     * One over the depth that a track's point has in some frame, at some nearness. It is zero for a point at infinity.
     */
    public double inverseDepth(Track track, double nearness, int frame) {
        int anchor = track.anchor();
        double there = nearness / depth(track.frames()[anchor]);
        return there
                / Math.max(
                        NEAREST,
                        motion(track.frames()[anchor], frame)
                                .scaled(there)
                                .apply(new double[] {track.x()[anchor], track.y()[anchor], 1})[2]);
    }

    /** Its twin that is inside out, which looks the same but for perspective. */
    public Body mirrored() {
        return new Body(
                cameraFromBody.stream()
                        .map(pose -> {
                            double[] ray = pose.translation();
                            double[] mirror = Vectors.addScaled(
                                    Matrices.diagonal(3, 1), -2 / Vectors.dot(ray, ray), Matrices.outer(ray, ray));
                            return new Pose(Vectors.scale(-1, Matrices.multiply(mirror, pose.rotation())), ray);
                        })
                        .toList(),
                isWorld,
                radius);
    }

    public Body withRadius(double other) {
        return new Body(cameraFromBody, isWorld, other);
    }
}
