package org.genmatter.internal.runtime.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.inference.Courses;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.core.tracker.TrackedFrame;

/** Gives the labels of a frame's mask the poses of the scene's bodies that lie under them. */
final class ObjectPoses {

    /** A particle with no measured depth has the median of so many tracks of its object. */
    private static final int NEAREST = 3;

    private ObjectPoses() {}

    static Courses.Step of(Courses before, SceneFrame scene, FrameResult frame) {
        LabelMap mask = frame.objects();
        TrackedFrame tracked = frame.tracked();
        ToIntFunction<SceneFrame.Point> labelOf =
                point -> mask.labels()[frame.view().site(point)];
        Courses.Step step = before.through(
                scene,
                labelOf,
                IntStream.range(0, tracked.counts().length)
                        .filter(l -> tracked.counts()[l] > 0)
                        .mapToObj(l -> tracked.objects()[l])
                        .collect(Collectors.toSet()),
                label -> Optional.of(glance(tracked.objectMotion(label))));
        double[] depths = Arrays.stream(tracked.particles().means())
                .mapToDouble(mean -> mean.length == 3 ? mean[2] / Camera.FLAT_DEPTH : 1)
                .toArray();
        scene.points().stream()
                .filter(point -> !scene.measured() && step.next().depth(labelOf.applyAsInt(point), scene, point) > 0)
                .collect(Collectors.groupingBy(labelOf::applyAsInt))
                .forEach((label, own) -> {
                    SortedPlaces places = new SortedPlaces(own.stream()
                            .map(point -> new double[] {point.x(), point.y()})
                            .toList());
                    IntStream.range(0, depths.length)
                            .filter(l -> tracked.objects()[l] == label)
                            .forEach(l -> {
                                double[] ray = Vectors.scale(
                                        1 / (depths[l] * Camera.FLAT_DEPTH),
                                        tracked.particles().means()[l]);
                                depths[l] = Vectors.median(Arrays.stream(places.nearest(ray[0], ray[1], NEAREST))
                                        .mapToDouble(n -> step.next().depth(label, scene, own.get(n)))
                                        .toArray());
                            });
                });
        return new Courses.Step(step.poses().withDepths(depths), step.next());
    }

    /** The scene's unit of length is the depth at which the particles' median lies. */
    private static Courses.Glance glance(BodyMotion motion) {
        double[] centre = Vectors.scale(1 / Camera.FLAT_DEPTH, motion.centre());
        centre[2] = centre[2] > 0 ? centre[2] : 1;
        Pose turn = Pose.of(motion.rotation(), Vectors.addScaled(centre, 1 / Camera.FLAT_DEPTH, motion.translation()));
        return new Courses.Glance(centre, turn.after(Pose.of(new double[3], Vectors.scale(-1, centre))));
    }
}
