package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntToDoubleFunction;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.rigid.FlowBasis;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.MovingTerm;

/**
 * What a particle's own flow, and the tracks around it, say of whether it moves. Lengths are shares of the image's
 * side.
 */
final class MovingCues {
    private static final int NEAREST = 8;

    /** A track counts by a Student density of its distance, with this scale, and by its likeness. */
    private static final double REACH = 0.03;

    /** A speed under this is noise. */
    private static final double SLOW = 0.001;

    /** The share of the picture that must move at a speed for it to be the fastest. */
    private static final double FAST_AREA = 0.015;

    private static final double BORDER = 0.04;

    /** Where there are no tracks, the terms of tracks fade to zero against this weight. */
    private static final double UNTRACKED = 0.02;

    /** A track is half trusted at this cost for each step that counts. */
    private static final double CLEAN = 0.7;

    private final SceneFrame frame;
    private final ProjectedParticles particles;
    private final FlowPatches patches;
    private final int[] visible;
    private final Map<MovingTerm, double[]> terms = new EnumMap<>(MovingTerm.class);

    private MovingCues(SceneFrame frame, ProjectedParticles particles) {
        this.frame = frame;
        this.particles = particles;
        patches = particles.patches();
        visible = patches.visible();
    }

    /** Each term that is not pooled, for each particle. The densities are those of {@link TrackEvidence}. */
    static Map<MovingTerm, double[]> of(
            SceneFrame frame, ProjectedParticles particles, NavigableMap<Integer, double[]> densities) {
        MovingCues cues = new MovingCues(frame, particles);
        cues.put(MovingTerm.BIAS, l -> 1);
        cues.put(MovingTerm.WORLD, l -> Math.log(1e-3 + densities.firstEntry().getValue()[l]));
        cues.put(
                MovingTerm.OBJECT,
                l -> Math.log(1e-2
                        + densities.tailMap(1).values().stream()
                                .mapToDouble(own -> own[l])
                                .sum()));

        if (cues.visible.length > 0) {
            cues.ofPicture();
            cues.ofWorld();
            cues.ofTracks();
        }
        return cues.terms;
    }

    private void ofPicture() {
        double[] plane = FlowBasis.dominant(patches);
        put(MovingTerm.PLANE, l -> Math.log1p(FlowBasis.misfit(plane, patches, l)));
        putFast(MovingTerm.PLANE_SPEED, l -> Math.sqrt(FlowBasis.misfit(plane, patches, l) * patches.variances()[l]));
        put(MovingTerm.EDGE, l -> Math.log1p(Math.sqrt(patches.variances()[l]) / (SLOW * patches.side())));
        put(MovingTerm.TEXTURE, l -> patches.textures()[l]);
        double[] insets = patches.insets();
        put(
                MovingTerm.BORDER,
                l -> MovingOdds.chance(term(MovingTerm.WORLD)[l] - term(MovingTerm.OBJECT)[l])
                        * Math.exp(-insets[l] / (BORDER * patches.side())));
    }

    /** Without measured depth, the world's motion leaves a particle a half-line of flows. */
    private void ofWorld() {
        Pose motion =
                frame.parts().isEmpty() ? Pose.IDENTITY : frame.parts().get(0).motion();
        List<SceneFrame.Point> still =
                frame.points().stream().filter(point -> point.part() == 0).toList();
        SortedPlaces places = places(still);
        double[] gaps = new double[patches.size()];
        for (int l : visible) {
            double[] place = particles.place(l);
            double[] end = Vectors.add(place, patches.flows()[l]);
            double around = frame.measured()
                    ? patches.inverseDepths()[l]
                    : still.isEmpty()
                            ? 1
                            : Vectors.median(Arrays.stream(places.nearest(place[0], place[1], NEAREST))
                                    .mapToDouble(n -> still.get(n).inverseDepth())
                                    .toArray());
            double[] expected = motion.carry(place[0], place[1], around);
            double[] far = frame.measured() ? expected : motion.carry(place[0], place[1], 0);
            double[] parallax = Vectors.subtract(motion.carry(place[0], place[1], around + 1e-3), far);
            double length = Math.sqrt(Vectors.dot(parallax, parallax));
            double along = frame.measured()
                    ? 0
                    : Math.max(0, Vectors.dot(Vectors.subtract(end, far), parallax) / (length + 1e-12));

            gaps[l] = Math.sqrt(Vectors.squaredDistance(end, expected));
            term(MovingTerm.EPIPOLAR)[l] = Math.log1p(Math.max(0, Vectors.squaredDistance(end, far) - along * along)
                    / (patches.variances()[l] + 0.01 * along * along));

            term(MovingTerm.CAMERA_SPEED)[l] =
                    Math.log1p(Math.sqrt(Vectors.squaredDistance(expected, place)) / (10 * SLOW * patches.side()));
        }
        putFast(MovingTerm.WORLD_SPEED, l -> gaps[l]);
    }

    private void ofTracks() {
        SortedPlaces places = places(frame.points());
        int[] nearest = particles.under(frame.points());
        for (int l : visible) {
            double total = UNTRACKED;

            double misfit = 0;
            double cleanObject = 0;
            double cleanWorld = 0;
            double gain = 0;
            for (int n : nearest.length == 0
                    ? nearest
                    : places.nearest(particles.place(l)[0], particles.place(l)[1], NEAREST)) {
                SceneFrame.Point point = frame.points().get(n);
                double far = 1
                        + Vectors.squaredDistance(particles.place(l), new double[] {point.x(), point.y()})
                                / Math.pow(REACH * patches.side(), 2);
                double weight = particles.likeness(l, nearest[n]) / (far * far);
                total += weight;

                misfit += weight * Math.log1p(Math.max(0, point.misfit()));

                double clean = 1 / (1 + Math.pow(point.misfit() / CLEAN, 2));
                cleanObject += frame.objectOf(point) == 0
                        ? 0
                        : weight * clean * Math.tanh(Math.max(0, point.unrest() - point.misfit()));
                cleanWorld += frame.objectOf(point) == 0 ? weight * clean : 0;
                gain += weight * Math.log1p(Math.max(0, point.unrest() - point.misfit()));
            }

            term(MovingTerm.MISFIT)[l] = misfit / total;
            term(MovingTerm.CLEAN_OBJECT)[l] = cleanObject / total;
            term(MovingTerm.CLEAN_WORLD)[l] = cleanWorld / total;
            term(MovingTerm.GAIN)[l] = gain / total;
            term(MovingTerm.PARALLAX)[l] = cleanWorld / total * term(MovingTerm.PLANE)[l];
        }
    }

    /** Water and leaves stir too, so a speed counts beside the fastest that a part of some size has. */
    private void putFast(MovingTerm term, IntToDoubleFunction speed) {
        double area = 0;
        double fastest = 0;
        for (int l : Arrays.stream(visible)
                .boxed()
                .sorted(Comparator.comparingDouble(speed::applyAsDouble).reversed())
                .toList()) {
            fastest = area < FAST_AREA ? speed.applyAsDouble(l) : fastest;
            area += patches.areas()[l];
        }
        double scale = 0.3 * fastest + SLOW * patches.side();
        put(term, l -> 1 - 1 / (1 + Math.pow(speed.applyAsDouble(l) / scale, 2)));
    }

    private void put(MovingTerm term, IntToDoubleFunction value) {
        Arrays.stream(visible).forEach(l -> term(term)[l] = value.applyAsDouble(l));
    }

    private double[] term(MovingTerm term) {
        return terms.computeIfAbsent(term, absent -> new double[patches.size()]);
    }

    private static SortedPlaces places(List<SceneFrame.Point> points) {
        return new SortedPlaces(points.stream()
                .map(point -> new double[] {point.x(), point.y()})
                .toList());
    }
}
