package org.genmatter.internal.runtime.points;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.perception.video.View;

/**
 * Notices when something passes over a point. The point then looks different, and its pixel moves unlike its body. Flow
 * drags it along from some way off, so it also goes with its body wherever that keeps its look better.
 */
final class Cover {
    /** A look is another above this mean square of the features' differences. */
    private static final double UNLIKE = 0.5;

    /** Two motions differ from this many pixels on. */
    private static final double APART = 0.7;

    private static final double RIGID_TRUST = 10;

    /** A body carries a point as the median of so many of its nearest tracks would. */
    private static final int NEAREST = 5;

    private final View view;
    private final SceneFrame scene;
    private final int[] pointAt;
    private final int[] labels;

    Cover(View view, SceneFrame scene, LabelMap labels) {
        this.labels = labels.labels();
        this.view = view;
        this.scene = scene;
        pointAt = new int[view.grid().area()];
        IntStream.range(0, view.points().size())
                .forEach(n -> pointAt[view.points().sites()[n]] = n);
    }

    /** A point that flow has just moved, where it really is. */
    FollowedPoint checked(FollowedPoint point) {
        Anchor anchor = point.anchor();
        if (anchor == null) {
            return point;
        }
        double carried = unlike(anchor.place(), anchor.look());
        // The still world is rigid, so there flow has to keep the look far better to be believed.
        double flowed = unlike(point.place(), anchor.look()) * (point.object() == 0 ? RIGID_TRUST : 1)
                + (point.object() == 0 ? UNLIKE : 0);
        boolean covered = Math.min(carried, flowed) > UNLIKE
                && step(point, anchor.object(), anchor.place())
                        .filter(own -> differ(own, flowAt(anchor.place())))
                        .isPresent();
        boolean dragged = carried < (point.object() == 0 ? flowed : flowed / 2);
        return point.movedTo(covered || dragged ? anchor.place() : point.place(), point.visible(), point.nudges())
                .tied(new Anchor(anchor.object(), anchor.step(), anchor.place(), anchor.look(), covered));
    }

    /** The point, tied to its body for the next frame. A point that is out of sight goes with that body. */
    FollowedPoint tied(FollowedPoint point) {
        Anchor old = point.anchor();
        Optional<Integer> object = Optional.ofNullable(old)
                .map(Anchor::object)
                .filter(kept -> step(point, kept, point.place()).isPresent())
                .or(() -> nearest(point, point.place(), any -> true)
                        .limit(NEAREST)
                        .map(scene::objectOf)
                        .collect(Collectors.groupingBy(each -> each, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey))
                .filter(any -> any > 0 || point.object() == 0);
        return object.flatMap(body -> step(point, body, point.place())
                        .map(step -> (point.visible() ? point : point.withVelocity(step))
                                .tied(new Anchor(
                                        body,
                                        step,
                                        Vectors.add(point.place(), step),
                                        old == null || point.visible() ? look(point.place()) : old.look(),
                                        false))))
                .orElseGet(() -> point.tied(null));
    }

    private Optional<double[]> step(FollowedPoint point, int object, double[] place) {
        double[] ray = view.camera().ray(place[0], place[1]);
        return Optional.of(nearest(point, place, track -> scene.objectOf(track) == object)
                        .map(track -> Vectors.subtract(
                                view.camera()
                                        .project(ArrayUtils.add(
                                                scene.parts()
                                                        .get(track.part())
                                                        .motion()
                                                        .carry(ray[0], ray[1], track.inverseDepth()),
                                                1)),
                                place))
                        .toList())
                .filter(steps -> !steps.isEmpty() && !Double.isNaN(ray[0]))
                .map(steps -> point.anchor() == null || point.object() > 0
                        ? Vectors.medians(steps.subList(0, Math.min(NEAREST, steps.size())))
                        : steadiest(steps, requireNonNull(point.anchor()).step()));
    }

    /**
     * The world may hold what passes in front too, as if it were near. The point keeps its own depth, and so about its
     * last step.
     */
    private static double[] steadiest(List<double[]> steps, double[] last) {
        return Vectors.medians(steps.stream()
                .sorted(Comparator.comparingDouble(step -> Vectors.squaredDistance(step, last)))
                .limit(NEAREST)
                .toList());
    }

    /** Of the tracks that lie on a point's own label. */
    private Stream<SceneFrame.Point> nearest(FollowedPoint point, double[] place, Predicate<SceneFrame.Point> chosen) {
        double[] ray = view.camera().ray(place[0], place[1]);
        return scene.points().stream()
                .filter(chosen.and(track -> labels[view.site(track)] == point.object()))
                .sorted(Comparator.comparingDouble(track ->
                        (track.x() - ray[0]) * (track.x() - ray[0]) + (track.y() - ray[1]) * (track.y() - ray[1])))
                .limit(4L * NEAREST);
    }

    private double[] flowAt(double[] place) {
        return Arrays.stream(view.flow().planes())
                .mapToDouble(plane -> plane[view.site(place)])
                .toArray();
    }

    private static boolean differ(double[] one, double[] other) {
        return Vectors.squaredDistance(one, other) > APART * APART;
    }

    /** The first three features of the nine pixels around a place. */
    private float[] look(double[] place) {
        Points points = view.points();
        int count = Math.min(3, points.featureCount());
        float[] look = new float[9 * count];
        for (int i = 0; i < look.length; i++) {
            look[i] = points.columns()[2 * points.dimensions() + i / 9][
                    pointAt[view.site(new double[] {place[0] + i % 3 - 1, place[1] + Math.floorDiv(i % 9, 3) - 1})]];
        }
        return look;
    }

    /** The point's own pixel counts as much as the eight around it. */
    private double unlike(double[] place, float[] known) {
        float[] look = look(place);
        return IntStream.range(0, look.length)
                .mapToDouble(i -> (i % 9 == 4 ? 8 : 1) * Math.pow(look[i] - known[i], 2) / 16)
                .sum();
    }
}
