package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.scene.SceneFrame;

/**
 * What a scene's tracks say of each particle's object. A particle is matter of the same body as one of the tracks near
 * it, so its density under an object is a sum over that object's nearest tracks. Each counts by how close it is, how
 * well its body's motion explains the particle's flow, and how alike the two are in look and depth.
 */
final class TrackEvidence {
    private static final int NEAREST = 6;

    /**
     * The scales of three of those Student densities: a share of the image's side, flow variances, and a share of the
     * depth.
     */
    private static final double REACH = 0.03;

    private static final double FLOW = 4;

    private static final double DEPTH = 0.05;

    /** The world may be where it has no track. This is its density there, for a flow that it explains. */
    private static final double UNTRACKED = 0.015;

    /** The chance that a particle's flow is wrong. */
    private static final double BAD_FLOW = 0.003;

    /** The world's depth is only that of a track nearby, so this share of its parallax is added to the flow's error. */
    private static final double PARALLAX = 0.2;

    /**
     * Flow fails with up to this chance where the parallax is over this share of the image's side, as on the near road.
     */
    private static final double FAILING = 0.4;

    private static final double FAST = 0.02;

    private final SceneFrame frame;
    private final ProjectedParticles particles;
    private final FlowPatches patches;

    /** A track, with the particle that lies nearest to it. */
    private record Witness(SceneFrame.Point point, int particle) {}

    private TrackEvidence(SceneFrame frame, ProjectedParticles particles) {
        this.frame = frame;
        this.particles = particles;
        patches = particles.patches();
    }

    /** By object, for the world and those that have tracks here, each particle's density. */
    static NavigableMap<Integer, double[]> of(SceneFrame frame, ProjectedParticles particles) {
        return new TrackEvidence(frame, particles).densities();
    }

    private NavigableMap<Integer, double[]> densities() {
        int[] visible = patches.visible();
        NavigableMap<Integer, double[]> densities = new TreeMap<>(
                Map.of(0, DoubleStream.generate(() -> 1).limit(patches.size()).toArray()));
        int[] under = visible.length == 0 ? visible : particles.under(frame.points());
        IntStream.range(0, under.length)
                .mapToObj(n -> new Witness(frame.points().get(n), under[n]))
                .collect(Collectors.groupingBy(witness -> frame.objectOf(witness.point)))
                .forEach((object, witnesses) -> {
                    SortedPlaces tracks = new SortedPlaces(witnesses.stream()
                            .map(witness -> new double[] {witness.point.x(), witness.point.y()})
                            .toList());
                    double[] own = new double[patches.size()];
                    // Away from its tracks, the world may also lie at one of its usual depths.
                    List<Witness> byDepth = witnesses.stream()
                            .filter(witness -> object == 0 && witness.point.part() == 0)
                            .sorted(Comparator.comparingDouble(witness -> witness.point.inverseDepth()))
                            .toList();
                    List<Witness> usual = IntStream.rangeClosed(1, byDepth.isEmpty() ? 0 : 3)
                            .mapToObj(quarter -> byDepth.get(quarter * byDepth.size() / 4))
                            .toList();
                    for (int l : visible) {
                        List<Witness> near = Arrays.stream(
                                        tracks.nearest(patches.places()[l][0], patches.places()[l][1], NEAREST))
                                .mapToObj(witnesses::get)
                                .toList();
                        List<double[]> ends = near.stream()
                                .map(witness -> end(l, witness.point))
                                .toList();
                        // Flow is smeared where the world's own motion has an edge.
                        double smear = object == 0
                                ? ends.stream()
                                        .mapToDouble(end -> Vectors.squaredDistance(end, ends.get(0)))
                                        .average()
                                        .orElse(0)
                                : 0;
                        for (int n = 0; n < near.size(); n++) {
                            own[l] += density(l, near.get(n), ends.get(n), smear);
                        }
                        own[l] += usual.stream()
                                .mapToDouble(witness -> density(l, witness, end(l, witness.point), 0))
                                .sum();
                    }
                    densities.put(object, own);
                });
        return densities;
    }

    /** Where a particle would be in the next frame if it moved with a track. */
    private double[] end(int particle, SceneFrame.Point point) {
        double[] place = patches.places()[particle];
        return Vectors.add(
                frame.parts()
                        .get(point.part())
                        .motion()
                        .carry(
                                place[0],
                                place[1],
                                frame.measured() ? patches.inverseDepths()[particle] : point.inverseDepth()),
                point.slip());
    }

    private double density(int particle, Witness witness, double[] end, double smear) {
        SceneFrame.Point point = witness.point;
        double[] place = patches.places()[particle];
        boolean still = frame.objectOf(point) == 0;
        double parallax = !still || frame.measured()
                ? 0
                : Vectors.squaredDistance(
                        end, frame.parts().get(point.part()).motion().carry(place[0], place[1], 0));
        double misfit = Vectors.squaredDistance(end, Vectors.add(place, patches.flows()[particle]))
                / (patches.variances()[particle] + smear + PARALLAX * PARALLAX * parallax);
        double moves = Math.pow(1 + misfit / FLOW, -2 * patches.textures()[particle]);
        double far = 1
                + Vectors.squaredDistance(place, new double[] {point.x(), point.y()})
                        / Math.pow(REACH * patches.side(), 2);

        double step = ((frame.measured() ? point.inverseDepth() : patches.inverseDepths()[witness.particle])
                                / patches.inverseDepths()[particle]
                        - 1)
                / DEPTH;
        double failing = FAILING * parallax / (parallax + Math.pow(FAST * patches.side(), 2));
        return (still ? UNTRACKED * Math.max(moves, failing) : 0)
                + (BAD_FLOW + moves)
                        * point.probability()
                        * particles.likeness(particle, witness.particle)
                        / (far * far * (1 + step * step));
    }
}
