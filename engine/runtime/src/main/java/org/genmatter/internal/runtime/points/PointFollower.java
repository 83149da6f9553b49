package org.genmatter.internal.runtime.points;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.perception.video.View;

/**
 * Takes points through one frame. A point belongs to an object. While it is on that object's pixels it is visible, and
 * moves with its particle's flow around it. Otherwise it is covered, and its body in the scene carries it, or else the
 * nearest of the object's clusters.
 */
public final class PointFollower {
    /**
     * As shares of the image's side: the radius over which flow is averaged, and the most that nudges may add up to.
     */
    private static final double RADIUS = 0.005;

    private static final double MOST_NUDGED = 0.015;

    /** What a frame leaves of the earlier nudges. */
    private static final double FADING = 0.8;

    private final View view;
    private final TrackedFrame tracked;
    private final Size grid;
    private final double side;
    private final int[] owners;
    private final LabelMap labels;
    private final Cover cover;

    public PointFollower(View view, TrackedFrame tracked, SceneFrame scene) {

        this.view = view;
        this.tracked = tracked;
        grid = view.grid();
        side = Math.sqrt(grid.area());
        owners = tracked.bySite(grid.area(), l -> l, -1);
        labels = new LabelMap(grid, tracked.bySite(grid.area(), l -> tracked.objects()[l], 0));
        cover = new Cover(view, scene, labels);
    }

    /** The points on this frame, given where the last one left them and what may recognise them. */
    public List<FollowedPoint> follow(
            List<FollowedPoint> points, Optional<FeatureExtractor> extractor, Supplier<Picture> picture) {
        Map<Integer, Optional<PointMatcher>> matchers = new HashMap<>();
        return points.stream()
                .map(this::carried)
                .map(cover::checked)
                .map(point -> matchers.computeIfAbsent(
                                point.object(),
                                object -> extractor
                                        .filter(any -> object > 0)
                                        .flatMap(features -> PointMatcher.of(features, picture.get(), labels, object)))
                        .flatMap(matcher -> matcher.recognise(point))
                        .map(this::onParticle)
                        .orElseGet(() -> settled(point)))
                .map(point -> point.withVelocity(velocity(point)))
                .map(cover::tied)
                .toList();
    }

    private FollowedPoint carried(FollowedPoint point) {
        double[] place = Vectors.add(point.place(), point.velocity());
        int site = view.site(place);
        // Where the model changes its mind about the point's own particle, the point goes with it.
        boolean adopted = point.object() < 0
                || (point.visible()
                        && owners[site] == point.particle()
                        && tracked.births()[Math.max(0, owners[site])] == tracked.frame()
                        && Math.max(point.object(), labels.labels()[site]) > tracked.givenObjects());
        FollowedPoint moved = point.movedTo(place, point.visible(), Vectors.scale(FADING, point.nudges()));
        return adopted ? moved.on(labels.labels()[site], owners[site]) : moved;
    }

    /** Flow slips off an edge by a little. A point that needs nudging back again and again is being covered. */
    private FollowedPoint settled(FollowedPoint point) {
        double[] place = point.place();
        if ((point.anchor() != null && point.anchor().covered())
                || place[0] < -0.5
                || place[1] < -0.5
                || place[0] > grid.width() - 0.5
                || place[1] > grid.height() - 0.5) {
            return point.movedTo(place, false, new double[2]);
        }
        if (labels.labels()[view.site(place)] == point.object()) {
            return onParticle(point.movedTo(place, true, point.nudges()));
        }
        Optional<double[]> nudge = around(place, MOST_NUDGED)
                .filter(site -> labels.labels()[site] == point.object())
                .mapToObj(site ->
                        new double[] {site % grid.width() - place[0], Math.floorDiv(site, grid.width()) - place[1]})
                .min(Comparator.comparingDouble(step -> Vectors.dot(step, step)))
                .filter(step -> point.visible()
                        && point.object() > 0
                        && Math.sqrt(Vectors.squaredDistance(Vectors.add(point.nudges(), step), new double[2]))
                                < MOST_NUDGED * side);
        return nudge.map(step ->
                        onParticle(point.movedTo(Vectors.add(place, step), true, Vectors.add(point.nudges(), step))))
                .orElseGet(() -> point.movedTo(Vectors.subtract(place, point.nudges()), false, new double[2]));
    }

    private FollowedPoint onParticle(FollowedPoint point) {
        return point.on(point.object(), owners[view.site(point.place())]);
    }

    private double[] velocity(FollowedPoint point) {
        float[][] flow = view.flow().planes();
        int[] own = around(point.place(), RADIUS)
                .filter(site -> owners[site] == point.particle() && !Float.isNaN(flow[0][site] + flow[1][site]))
                .toArray();
        // Flow is blurred across an edge, and there the cluster knows better.
        boolean atEdge = around(point.place(), RADIUS).anyMatch(site -> labels.labels()[site] != point.object());
        if (point.visible() && own.length > 0 && !atEdge) {
            return Arrays.stream(flow)
                    .mapToDouble(plane -> Arrays.stream(own)
                            .mapToDouble(site -> plane[site])
                            .average()
                            .orElseThrow())
                    .toArray();
        }
        Particles particles = tracked.particles();
        return IntStream.range(0, particles.size())
                .filter(l -> tracked.counts()[l] > 0 && tracked.objects()[l] == point.object())
                .boxed()
                .min(Comparator.comparingDouble(l ->
                        Vectors.squaredDistance(view.camera().project(particles.means()[l]), point.place())))
                .map(l -> rigidFlow(l, point.place()))
                .orElse(point.velocity());
    }

    /**
     * The flow that a particle's cluster gives to a place at that particle's depth, or the particle's own if it has
     * none.
     */
    private double[] rigidFlow(int particle, double[] place) {
        Calibration camera = view.camera();
        double[] ray = camera.ray(place[0], place[1]);
        if (Double.isNaN(ray[0])) {
            return new double[2];
        }
        double[] position = tracked.particles().means()[particle].clone();
        double depth = position.length == 3 ? position[2] : Camera.FLAT_DEPTH;
        position[0] = ray[0] * depth;
        position[1] = ray[1] * depth;
        int cluster = tracked.particles().clusters()[particle];
        double[] velocity = tracked.segments()[particle] == cluster
                ? tracked.clusters().velocityAt(cluster, position)
                : tracked.particles().velocities()[particle];
        return Vectors.subtract(camera.project(Vectors.add(position, velocity)), place);
    }

    private IntStream around(double[] place, double share) {
        int site = view.site(place);
        int x = site % grid.width();
        int y = site / grid.width();
        return Arrays.stream(new Box(x, y, x + 1, y + 1)
                .grown((int) Math.ceil(share * side), grid)
                .sites(grid.width()));
    }
}
