package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/** The three kinds of scene. Each has a wall and a floor, and its first body is the camera. */
enum SceneKind {
    /** A still camera, and two solids that touch in the image and move at one speed in different ways. */
    PAIR,
    /** A moving camera, near solids that are still, and one that moves, more slowly in the image than they do. */
    PARALLAX,
    /** The same camera and still solids, and three that move and may cover each other. */
    CROWD;

    static final Size SIZE = new Size(320, 240);
    static final Camera CAMERA = new Camera(300, 300, 159.5, 119.5);

    /** A moving solid's speed in the image, in pixels a frame. */
    private static final double SPEED = 3;

    private static final double[] STILL = new double[3];

    List<RigidSolid> bodies(Draws draws) {
        double side = draws.index(2) * 2 - 1;
        double heading = draws.uniform(0, 2 * Math.PI);
        double[] upright = Matrices.diagonal(3, 1);
        List<RigidSolid> bodies = new ArrayList<>();
        bodies.add(new RigidSolid(
                0,
                true,
                STILL,
                STILL,
                upright,
                this == PAIR ? STILL : new double[] {0.06 * side, draws.uniform(-0.01, 0.01), draws.uniform(0, 0.04)},
                this == PAIR ? STILL : new double[] {0, -side * Math.toRadians(0.25), 0}));
        bodies.add(new RigidSolid(
                0,
                true,
                new double[] {40, 40, 1},
                new double[] {0, 0, 11},
                Matrices.rotation(0, draws.uniform(-0.3, 0.3), 0),
                STILL,
                STILL));
        bodies.add(new RigidSolid(0, true, new double[] {40, 1, 20}, new double[] {0, 3.4, 5}, upright, STILL, STILL));
        if (this == PAIR) {
            bodies.add(solid(1, -0.2, 0, 4.9, heading, draws));
            bodies.add(solid(2, 0.2, 0, 5.1, heading + draws.uniform(1.6, 2.6), draws));
            return bodies;
        }
        bodies.add(solid(0, 0.65 * side, 0.45, 2.4, 0, draws));
        bodies.add(solid(0, -0.7 * side, -0.5, 3, 0, draws));
        if (this == PARALLAX) {
            bodies.add(solid(1, draws.uniform(-0.15, 0.15), draws.uniform(-0.2, 0.2), 5.5, heading, draws));
        } else {
            bodies.add(solid(1, -0.35 * side, 0.25, 4.2, heading, draws));
            bodies.add(solid(2, 0, -0.1, 5.2, heading + 2.1, draws));
            bodies.add(solid(3, 0.38 * side, -0.35, 6.2, heading + 4.2, draws));
        }
        return bodies;
    }

    /** A solid at a place in the image, from −1 to 1 each way. It has the same size in the image at any depth. */
    private static RigidSolid solid(int label, double across, double down, double depth, double heading, Draws draws) {
        boolean box = draws.index(2) == 0;
        double[] radii = DoubleStream.generate(() -> depth * draws.uniform(0.085, 0.12) * (box ? 1 : 1.35))
                .limit(3)
                .toArray();
        double pixel = depth / CAMERA.focalX();
        double[] turn = ofLength(draws.uniform(0, 3), draws);
        return new RigidSolid(
                label,
                box,
                radii,
                new double[] {across * pixel * SIZE.width() / 2, down * pixel * SIZE.height() / 2, depth},
                Matrices.rotation(turn[0], turn[1], turn[2]),
                label == 0
                        ? STILL
                        : Vectors.scale(
                                SPEED * pixel,
                                new double[] {Math.cos(heading), Math.sin(heading), draws.uniform(-0.5, 0.5)}),
                label == 0 ? STILL : ofLength(Math.toRadians(draws.uniform(1.5, 3)), draws));
    }

    static double[] ofLength(double length, Draws draws) {
        double[] direction = draws.normal(new double[3], 1);
        return Vectors.scale(length / Math.sqrt(Vectors.dot(direction, direction)), direction);
    }
}
