package org.genmatter.internal.evaluation.camouflage;

import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/**
 * A solid that turns about a random axis before a wall, with no shading. The moving camera slides sideways and keeps
 * looking at the solid. The solid's centre is the origin.
 */
final class CamouflageScene {
    static final Size SIZE = new Size(288, 288);
    static final int FRAMES = 6;
    private static final Camera CAMERA = Camera.centred(SIZE, 1.3 * SIZE.width());
    private static final double DISTANCE = 4;
    private static final double WALL = 3;
    private static final double REACH = 1.3;
    private static final double TURN = Math.toRadians(6);
    private static final double SLIDE = 0.12;
    /** The wall's texture is enlarged by this, so that it has the size in the image of the solid's front. */
    private static final double WALL_SCALE = (DISTANCE + WALL) / (DISTANCE - 0.5);

    private final Solid solid;
    private final double[] attitude;
    private final double[] spin;
    private final double[] slide;
    private final double wallOffset;

    /** What each pixel shows: where in the texture that is, whether it is the solid, and its true depth and flow. */
    record Shot(double[][] texture, LabelMap mask, FloatImage depth, FloatImage flow) {}

    CamouflageScene(Solid solid, boolean movingCamera, Draws draws) {
        this.solid = solid;
        attitude = Matrices.rotation(0.6 * draws.normal(), 0.6 * draws.normal(), 2 * draws.normal());
        double[] axis = draws.normal(new double[3], 1);
        spin = Vectors.scale(TURN / Math.sqrt(Vectors.dot(axis, axis)), axis);
        double heading = draws.uniform(0, 2 * Math.PI);
        slide = Vectors.scale(movingCamera ? SLIDE : 0, new double[] {Math.cos(heading), Math.sin(heading), 0});
        wallOffset = draws.uniform(5, 20);
    }

    Shot shoot(int frame) {
        Shot shot = new Shot(
                new double[SIZE.area()][],
                new LabelMap(SIZE, new int[SIZE.area()]),
                FloatImage.zeros(SIZE, 1),
                FloatImage.zeros(SIZE, 2));
        double[] eye = eye(frame);
        double[] gaze = gaze(frame);
        double[] toSolid = Matrices.transpose(pose(frame));
        double[] nextPose = pose(frame + 1);
        double[] nextGaze = gaze(frame + 1);
        for (int i = 0; i < SIZE.area(); i++) {
            double[] pixel = {i % SIZE.width(), Math.floorDiv(i, SIZE.width())};
            double[] ray = Matrices.apply(gaze, new double[] {
                (pixel[0] - CAMERA.centreX()) / CAMERA.focalX(), (pixel[1] - CAMERA.centreY()) / CAMERA.focalY(), 1
            });
            double hit = march(Matrices.apply(toSolid, eye), Matrices.apply(toSolid, ray));
            boolean onSolid = !Double.isNaN(hit);
            double depth = onSolid ? hit : (WALL - eye[2]) / ray[2];
            double[] point = Vectors.addScaled(eye, depth, ray);
            shot.texture[i] = onSolid
                    ? Matrices.apply(toSolid, point)
                    : new double[] {point[0] / WALL_SCALE, point[1] / WALL_SCALE, wallOffset};
            double[] later = CAMERA.project(Matrices.applyTransposed(
                    nextGaze,
                    Vectors.subtract(onSolid ? Matrices.apply(nextPose, shot.texture[i]) : point, eye(frame + 1))));
            shot.mask.labels()[i] = onSolid ? 1 : 0;
            shot.depth.planes()[0][i] = (float) depth;
            shot.flow.planes()[0][i] = (float) (later[0] - pixel[0]);
            shot.flow.planes()[1][i] = (float) (later[1] - pixel[1]);
        }
        return shot;
    }

    /** How many lengths of a ray it is to the solid, or NaN for a miss. */
    private double march(double[] from, double[] ray) {
        double length = Math.sqrt(Vectors.dot(ray, ray));
        double closest = -Vectors.dot(from, ray) / (length * length);
        double along = closest - REACH / length;
        while (along < closest + REACH / length) {
            double distance =
                    solid.distance(from[0] + along * ray[0], from[1] + along * ray[1], from[2] + along * ray[2]);
            if (distance < 5e-4) {
                return along;
            }
            along += distance / length;
        }
        return Double.NaN;
    }

    private double[] pose(int frame) {
        return Matrices.multiply(Matrices.rotation(frame * spin[0], frame * spin[1], frame * spin[2]), attitude);
    }

    private double[] eye(int frame) {
        return Vectors.addScaled(new double[] {0, 0, -DISTANCE}, frame, slide);
    }

    private double[] gaze(int frame) {
        return Matrices.rotation(frame * slide[1] / DISTANCE, -frame * slide[0] / DISTANCE, 0);
    }
}
