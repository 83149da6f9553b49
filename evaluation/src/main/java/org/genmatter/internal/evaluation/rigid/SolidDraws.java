package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.evaluation.stimuli.Texture;

/** Draws the solids of one long scene. In about half of the scenes all of them share one colour, as camouflage. */
final class SolidDraws {
    private static final double WALL = 14;
    private static final double[] ZERO = new double[3];

    private final Draws draws;
    private final double colourful;

    SolidDraws(Draws draws) {
        this.draws = draws;
        colourful = draws.index(2) * draws.uniform(20, 50);
    }

    /** The camera, a wall, a floor, and up to five still solids away from the middle. */
    List<RigidSolid> room(boolean driving, boolean mustMove) {
        double slide = draws.index(3) == 0 && !mustMove ? 0 : draws.uniform(-0.04, 0.04);
        DoubleFunction<Pose> steady = RigidSolid.steady(
                Pose.IDENTITY,
                new double[] {
                    driving ? slide / 4 : slide,
                    slide * draws.uniform(-0.2, 0.2),
                    driving ? draws.uniform(0.06, 0.1) : slide * draws.uniform(-0.5, 0.5)
                },
                new double[] {0, driving ? draws.uniform(-0.003, 0.003) : -slide * draws.uniform(0, 0.2), 0});
        double shake = draws.index(3) == 0 ? 0 : draws.uniform(0.001, 0.005);
        double[] phases = DoubleStream.generate(() -> draws.uniform(0, 2 * Math.PI))
                .limit(3)
                .toArray();
        double[] rates =
                DoubleStream.generate(() -> draws.uniform(0.2, 0.9)).limit(3).toArray();
        List<RigidSolid> room = new ArrayList<>(List.of(
                new RigidSolid(
                        0,
                        true,
                        ZERO,
                        time -> steady.apply(time)
                                .after(Pose.of(
                                        IntStream.range(0, 3)
                                                .mapToDouble(c -> shake * Math.sin(phases[c] + rates[c] * time))
                                                .toArray(),
                                        ZERO)),
                        paint(1)),
                still(
                        new double[] {60, 60, 1},
                        Pose.of(new double[] {0, draws.uniform(-0.3, 0.3), 0}, new double[] {0, 0, WALL}),
                        WALL),
                still(new double[] {60, 1, 30}, Pose.of(ZERO, new double[] {0, 3.8, 5}), 9)));
        for (int n = draws.index(6); n > 0; n--) {
            double depth = draws.uniform(driving ? 5 : 3, 11);
            room.add(solid(
                    0,
                    draws.uniform(15, 40),
                    depth,
                    course(
                            (draws.index(2) * 2 - 1) * draws.uniform(depth < 8 ? 0.75 : 0.2, 1),
                            draws.uniform(-0.8, 0.6),
                            depth,
                            0,
                            0,
                            0)));
        }
        return room;
    }

    /** A solid of middle size, which passes a place of the image at time zero. */
    RigidSolid roaming(int label, double across, double down) {
        double depth = draws.uniform(5, 7);
        return solid(
                label,
                draws.uniform(28, 45),
                depth,
                course(
                        across,
                        down,
                        depth,
                        draws.uniform(0, 2 * Math.PI),
                        draws.uniform(1.5, 3),
                        draws.uniform(0.5, 2)));
    }

    /** A box or an ellipsoid with about some radius in pixels at some depth. */
    RigidSolid solid(int label, double pixels, double depth, DoubleFunction<Pose> course) {
        boolean box = draws.index(2) == 0;
        return new RigidSolid(
                label,
                box,
                DoubleStream.generate(() ->
                                pixels * depth / SceneKind.CAMERA.focalX() * draws.uniform(0.8, 1.2) * (box ? 0.72 : 1))
                        .limit(3)
                        .toArray(),
                course,
                paint(depth));
    }

    /** A steady course through a place of the image, from −1 to 1 each way, in pixels and degrees a frame. */
    DoubleFunction<Pose> course(
            double across, double down, double depth, double heading, double speed, double degrees) {
        double pixel = depth / SceneKind.CAMERA.focalX();
        return RigidSolid.steady(
                Pose.of(SceneKind.ofLength(draws.uniform(0, 3), draws), new double[] {
                    across * pixel * SceneKind.SIZE.width() / 2, down * pixel * SceneKind.SIZE.height() / 2, depth
                }),
                Vectors.scale(
                        speed * pixel,
                        new double[] {Math.cos(heading), 0.7 * Math.sin(heading), draws.uniform(-0.5, 0.5)}),
                SceneKind.ofLength(Math.toRadians(degrees), draws));
    }

    /** A solid, and then a smaller one that swings about a point on its side. */
    List<RigidSolid> hinged(RigidSolid main) {
        Pose middle = main.course().apply(0);
        double reach = Arrays.stream(main.radii()).min().orElseThrow();
        double direction = draws.uniform(0, 2 * Math.PI);
        double swing = draws.uniform(0.4, 0.7);
        double rate = draws.uniform(0.1, 0.2);
        Pose joint = new Pose(Matrices.transpose(middle.rotation()), ZERO)
                .after(Pose.of(new double[] {0, 0, direction}, ZERO))
                .after(Pose.of(ZERO, new double[] {reach, 0, 0}));
        return List.of(
                main,
                new RigidSolid(
                        main.label(),
                        true,
                        new double[] {0.8 * reach, 0.45 * reach, 0.3 * reach},
                        time -> main.course()
                                .apply(time)
                                .after(joint)
                                .after(Pose.of(new double[] {0, 0, swing * Math.sin(rate * time)}, ZERO))
                                .after(Pose.of(ZERO, new double[] {0.7 * reach, 0, 0})),
                        main.paint()));
    }

    /** The same solid on another clock. */
    static RigidSolid timed(RigidSolid solid, DoubleUnaryOperator clock) {
        return new RigidSolid(
                solid.label(),
                solid.box(),
                solid.radii(),
                time -> solid.course().apply(clock.applyAsDouble(time)),
                solid.paint());
    }

    private RigidSolid still(double[] radii, Pose pose, double depth) {
        return new RigidSolid(0, true, radii, time -> pose, paint(depth));
    }

    /** One of the patterns, over a fainter and finer grain. */
    private RigidSolid.Paint paint(double depth) {
        Texture pattern = Texture.ALL.get(draws.index(Texture.ALL.size()));
        double scale = draws.uniform(1.5, 3) / depth;
        double contrast = draws.uniform(70, 150);
        double[] colour = draws.normal(new double[] {128, 128, 128}, 1e-9 + colourful * colourful);
        return (place, number) -> {
            double[] at = {number + scale * place[0], scale * place[1], scale * place[2]};
            double grey = contrast * (Math.max(0, Math.min(1, pattern.at(at[0], at[1], at[2]))) - 0.5)
                    + 50 * (Texture.noise(at[0], at[1], at[2], 27) - 0.5);
            return new double[] {colour[0] + grey, colour[1] + grey, colour[2] + grey};
        };
    }
}
