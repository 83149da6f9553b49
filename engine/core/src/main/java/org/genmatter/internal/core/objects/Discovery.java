package org.genmatter.internal.core.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.AffineMotion;
import org.genmatter.internal.core.model.Clusters;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.Particles;
import org.genmatter.internal.core.model.Priors;
import org.genmatter.internal.core.model.State;

/** Gives a new label to a patch of background that moves unlike the camera. */
public final class Discovery {
    /** The DAVIS toolkit's limit on proposals. */
    public static final int MAX_OBJECTS = 20;

    /** The least share of the image that a new object covers. */
    private static final double LEAST_AREA = 0.004;

    /** The squared distance, in bandwidths, from every founder at which a look is new. */
    private static final double NOVEL = 12;

    /** As a share of the image's side. */
    private static final double WIDEST_GAP = 0.08;

    private Discovery() {}

    public static State apply(State state, Priors priors, RandomKey key) {
        ProjectedParticles scene = ProjectedParticles.of(state, priors);
        int[] objects = state.objectState().objects(state.particles());
        int[] background = scene.members(objects, state.objectState().labelCount())[0];
        if (background.length == 0) {
            return state;
        }
        List<Exemplar> founders = state.objectState().founders();
        IntStream candidates = state.objectState().labelCount() == 1
                ? salient(scene, key.draws())
                : AffineMotionFit.restless(scene, background, 6)
                        .filter(l -> Recognition.nearest(founders, scene.features()[l]) > NOVEL);
        int[] chosen = candidates.toArray();
        if (scene.areaOf(chosen) < LEAST_AREA) {
            return state;
        }
        int[][] neighbours = Neighbours.of(scene);
        State next = state;
        for (int[] patch : joined(scene, Neighbours.patches(neighbours, Arrays.stream(chosen)))) {
            boolean touches = Arrays.stream(patch)
                    .flatMap(l -> Arrays.stream(neighbours[l]))
                    .anyMatch(l -> objects[l] > 0);
            if (!touches
                    && scene.areaOf(patch) >= LEAST_AREA
                    && next.objectState().labelCount() <= MAX_OBJECTS) {
                next = found(next, patch);
            }
        }
        return next;
    }

    /** Joins patches that lie close and move alike, as the parts of an object behind a pole do. */
    private static List<int[]> joined(ProjectedParticles scene, List<int[]> patches) {
        List<int[]> wholes = new ArrayList<>();
        for (int[] patch : patches) {
            int partner = IntStream.range(0, wholes.size())
                    .filter(i -> belongTogether(scene, wholes.get(i), patch))
                    .findFirst()
                    .orElse(-1);
            if (partner < 0) {
                wholes.add(patch);
            } else {
                wholes.set(partner, ArrayUtils.addAll(wholes.get(partner), patch));
            }
        }
        return wholes;
    }

    private static boolean belongTogether(ProjectedParticles scene, int[] first, int[] second) {
        AffineMotion one = AffineMotionFit.fit(scene, first, 1, 1);
        AffineMotion other = AffineMotionFit.fit(scene, second, 1, 1);
        double gap = Arrays.stream(first)
                .mapToDouble(l -> Arrays.stream(second)
                        .mapToDouble(m -> Vectors.squaredDistance(scene.positions()[l], scene.positions()[m]))
                        .min()
                        .orElseThrow())
                .min()
                .orElseThrow();
        return Math.sqrt(gap) < WIDEST_GAP * scene.side()
                && Math.sqrt(Vectors.squaredDistance(one.translation(), other.translation()))
                        < 0.003 * scene.side() + 2 * (one.spread() + other.spread());
    }

    /** With no object yet: each particle's motion against the camera, pooled over the particles that look like it. */
    private static IntStream salient(ProjectedParticles scene, Draws draws) {
        int[] visible = scene.visible();
        AffineMotion camera = AffineMotionFit.fit(scene, visible, 0, 1);
        double[] speeds = Arrays.stream(visible)
                .mapToDouble(l -> AffineMotionFit.residual(scene, l, camera))
                .toArray();
        // A particle counts as moving once it is clear of the flow's noise, and not slow beside the fastest.
        double scale = 0.0003 * scene.side() + Math.max(2.5 * camera.spread(), 0.3 * Vectors.quantile(speeds, 0.985));
        List<Exemplar> votes = IntStream.range(0, visible.length)
                .mapToObj(i -> {
                    int l = visible[i];
                    double still = 1 / (1 + Math.pow(speeds[i] / scale, 2));
                    return new Exemplar(
                            scene.positions()[l][0],
                            scene.positions()[l][1],
                            scene.areas()[l],
                            scene.features()[l],
                            new double[] {still, 1 - still},
                            0,
                            0,
                            0,
                            false);
                })
                .toList();
        ExemplarDensity alike = new ExemplarDensity(votes, 2, 0.6 * scene.side(), 1e-6);
        double[][] evidence = new double[scene.size()][2];
        for (int i = 0; i < visible.length; i++) {
            double[] pooled = alike.shares(scene.positions()[visible[i]], scene.features()[visible[i]]);
            double[] own = votes.get(i).belief();
            evidence[visible[i]][1] = 3 * Math.log(0.8 * (0.01 + pooled[1]) / (0.01 + pooled[0]))
                    + 0.5 * Math.log((0.05 + own[1]) / (0.05 + own[0]));
        }
        double[][] beliefs =
                LabelField.of(scene, evidence, 2, Double.POSITIVE_INFINITY).marginals(draws);
        return Arrays.stream(visible).filter(l -> beliefs[l][1] > 0.5);
    }

    /** Moves some particles into a new cluster, which is a new object's. */
    private static State found(State state, int[] patch) {
        ObjectState objectState = state.objectState();
        int object = objectState.labelCount();
        Particles particles = state.particles();
        Clusters clusters = state.clusters()
                .withAnother(
                        particles.clusters()[patch[0]],
                        Vectors.medians(Groups.pick(particles.means(), patch)),
                        Vectors.medians(Groups.pick(particles.velocities(), patch)));
        double[][] beliefs = Arrays.stream(objectState.beliefs())
                .map(belief -> Arrays.copyOf(belief, object + 1))
                .toArray(double[][]::new);
        return state.with(clusters)
                .with(objectState.withLabels(ArrayUtils.add(objectState.clusterObjects(), object), beliefs))
                .withMembers(clusters.size() - 1, patch);
    }
}
