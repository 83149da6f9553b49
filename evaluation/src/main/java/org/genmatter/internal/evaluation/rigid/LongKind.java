package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Draws;

/**
 * The kinds of long scene. Each is a room with still clutter, seen by a camera that may rest, slide or shake, and has
 * one thing that makes it hard. All sizes, shapes, textures and courses are drawn at random.
 */
enum LongKind {
    /** Nothing moves but the camera. */
    STILL,
    /** The camera drives forward. */
    DRIVE,
    /** A solid passes behind a wider one. */
    HIDE,
    /** A solid stands still for half a second. */
    PAUSE,
    /** A solid fills about a third of the picture. */
    LARGE,
    /** A solid has a flap on a hinge. */
    HINGE,
    /** A solid turns on the spot. */
    SPIN,
    /** There are six small solids. */
    SMALL;

    static final int FRAMES = 40;

    /** The frames in half a second. */
    private static final int PAUSED = 12;

    /** The first is the camera. Time zero is the middle of the clip, when the camera's axes are the world's. */
    List<RigidSolid> bodies(Draws draws) {
        SolidDraws solids = new SolidDraws(draws);
        List<RigidSolid> bodies = new ArrayList<>(solids.room(this == DRIVE, this == STILL));
        switch (this) {
            case STILL -> {}
            case HIDE -> {
                double down = draws.uniform(-0.2, 0.2);
                double side = draws.index(2) * Math.PI;
                bodies.add(solids.solid(
                        1,
                        draws.uniform(26, 32),
                        7,
                        solids.course(0, down, 7, side, draws.uniform(4, 5), draws.uniform(0.5, 1.5))));
                bodies.add(solids.solid(
                        draws.index(2) * 2,
                        draws.uniform(42, 48),
                        5,
                        solids.course(0, down, 5, side + Math.PI, 0.8, 0.6)));
                RigidSolid front = bodies.get(bodies.size() - 1);
                bodies.set(bodies.size() - 1, front.label() > 0 ? front : SolidDraws.timed(front, time -> 0));
            }
            case PAUSE -> {
                double from = draws.uniform(-10, -2);
                bodies.add(SolidDraws.timed(
                        solids.roaming(1, 0, 0),
                        time -> time - Math.max(0, Math.min(PAUSED, time - from)) + PAUSED / 2.0));
            }
            case LARGE ->
                bodies.add(solids.solid(
                        1,
                        draws.uniform(82, 92),
                        6,
                        solids.course(
                                0, 0, 6, draws.uniform(0, 2 * Math.PI), draws.uniform(1, 2), draws.uniform(0.5, 1.2))));
            case HINGE -> bodies.addAll(solids.hinged(solids.roaming(1, 0, 0)));
            case SPIN ->
                bodies.add(solids.solid(
                        1,
                        draws.uniform(35, 55),
                        5.5,
                        solids.course(
                                draws.uniform(-0.3, 0.3), draws.uniform(-0.2, 0.2), 5.5, 0, 0, draws.uniform(1.5, 3))));
            case SMALL ->
                IntStream.range(0, 6).forEach(n -> {
                    double depth = draws.uniform(4.5, 7);
                    bodies.add(solids.solid(
                            n + 1,
                            draws.uniform(15, 21),
                            depth,
                            solids.course(
                                    0.55 * (n % 3 - 1),
                                    n < 3 ? -0.45 : 0.3,
                                    depth,
                                    draws.uniform(0, 2 * Math.PI),
                                    draws.uniform(1, 2),
                                    draws.uniform(0.5, 2))));
                });
            default ->
                IntStream.rangeClosed(1, 1 + draws.index(2))
                        .forEach(label ->
                                bodies.add(solids.roaming(label, 0.5 * label - 0.75, draws.uniform(-0.2, 0.1))));
        }
        return bodies;
    }
}
