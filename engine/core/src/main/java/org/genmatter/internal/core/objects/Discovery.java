package org.genmatter.internal.core.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectCourse;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.RigidClusters;
import org.genmatter.internal.core.rigid.ShapeFromMotion;

/** Gives a new label to each body that moves against the background and has none. */
public final class Discovery {
    /** The log odds that a particle needs to found an object once there are others. */
    private static final double LATER_ODDS = 2;

    /** The share of a patch that a body must fill to be an object of its own. A limb fills less. */
    private static final double FAIR_SHARE = 0.15;

    /** The greatest difference between flows that are alike, as a share of the image's side. */
    private static final double ALIKE = 0.004;

    /** The DAVIS toolkit's limit on proposals. */
    public static final int MAX_OBJECTS = 20;

    /** The least share of the image that a new object covers. */
    static final double LEAST_AREA = 0.004;

    /** The squared distance, in bandwidths, from every founder at which a look is new. */
    static final double NOVEL = 12;

    /** As a share of the image's side. */
    private static final double WIDEST_GAP = 0.08;

    /**
     * One solid may fit this many times worse than its parts do apart, and this much worse for each particle besides.
     */
    private static final double SOLID_SLACK = 2;

    private static final double SOLID_FLOOR = 0.2;

    private Discovery() {}

    public static State apply(State given, Priors priors, Points points, RandomKey key) {
        State state = RigidClusters.ensure(given, points, key);
        ObjectState known = state.objectState();
        ProjectedParticles scene = ProjectedParticles.of(state, priors);
        FlowPatches patches = scene.patches();
        int[] objects = known.objects(state.particles());
        double[] moving =
                known.prompted() ? scene.movers().moving() : scene.movers().lately();
        if (patches.areaOf(Arrays.stream(patches.visible())
                        .filter(l -> objects[l] == 0 && moving[l] > 0.5)
                        .toArray())
                < LEAST_AREA) {
            return state;
        }
        List<Exemplar> founders = known.memory().founders();
        Salience salience = known.prompted()
                ? new Salience(new double[0], 0)
                : Salience.of(scene, known.memory().older());
        IntPredicate chosen = known.prompted()
                ? l -> moving[l] > 0.8 && Recognition.nearest(founders, scene.features()[l]) > NOVEL
                : l -> salience.logOdds()[l] > (known.labelCount() == 1 ? 0 : LATER_ODDS);
        ObjectState next = known;
        for (int[] body : bodies(
                scene,
                Arrays.stream(patches.visible()).filter(l -> objects[l] == 0).filter(chosen),
                salience.trust() > 0.5)) {
            boolean touches = Arrays.stream(body)
                    .flatMap(l -> Arrays.stream(patches.neighbours()[l]))
                    .anyMatch(l -> objects[l] > 0);
            if (!touches && patches.areaOf(body) >= LEAST_AREA) {
                next = found(next, body);
            }
        }
        return state.with(next);
    }

    /**
     * Gives a body the next label. When there are none left, it takes that of the found object that has been gone
     * longest.
     */
    static ObjectState found(ObjectState known, int[] body) {
        if (known.labelCount() <= MAX_OBJECTS) {
            return known.withMembers(known.labelCount(), body);
        }
        List<ObjectCourse> courses = known.memory().courses();
        return IntStream.range(known.prompted() ? known.givenObjects() + 1 : 1, courses.size())
                .boxed()
                .filter(object -> courses.get(object).unseen() > known.priors().memoryFrames())
                .max(Comparator.comparingInt(object -> courses.get(object).unseen()))
                .map(retired -> known.withMemory(known.memory().forgetting(retired))
                        .withoutSilhouette(retired)
                        .withMembers(retired, body))
                .orElse(known);
    }

    /** The connected patches of some particles, cut apart where their clusters do not hang together. */
    private static List<int[]> bodies(ProjectedParticles scene, IntStream chosen, boolean looksTell) {
        List<int[]> wholes = new ArrayList<>();
        for (int[] patch : Neighbours.patches(scene.patches().neighbours(), chosen)) {
            for (int[] part : parts(scene, patch, looksTell)) {
                int partner = IntStream.range(0, wholes.size())
                        .filter(i -> belongTogether(scene, wholes.get(i), part))
                        .findFirst()
                        .orElse(-1);
                if (partner < 0) {
                    wholes.add(part);
                } else {
                    wholes.set(partner, ArrayUtils.addAll(wholes.get(partner), part));
                }
            }
        }
        return wholes;
    }

    /**
     * Each body that is a fair share of a patch is a part, and the patch's other particles join the nearest. Where
     * looks tell objects from their background, bodies that look alike are the limbs of one.
     */
    private static List<int[]> parts(ProjectedParticles scene, int[] patch, boolean looksTell) {
        FlowPatches patches = scene.patches();
        int[][] byBody = Groups.of(
                Arrays.stream(patch)
                        .map(l -> scene.movers().bodies()[scene.rigid().clusters()[l]])
                        .toArray(),
                scene.movers().bodies().length);
        List<int[]> cores = Arrays.stream(byBody)
                .map(places -> Arrays.stream(places).map(i -> patch[i]).toArray())
                .filter(core -> patches.areaOf(core) >= Math.max(LEAST_AREA, FAIR_SHARE * patches.areaOf(patch)))
                .toList();
        if (cores.size() < 2 || (looksTell && lookAlike(scene, cores)) || oneSolid(patches, cores)) {
            return List.of(patch);
        }
        int[] nearest = Arrays.stream(patch)
                .map(l -> Vectors.indexOfMax(cores.stream()
                        .mapToDouble(core -> -distance(scene, new int[] {l}, core))
                        .toArray()))
                .toArray();
        return Arrays.stream(Groups.of(nearest, cores.size()))
                .map(places -> Arrays.stream(places).map(i -> patch[i]).toArray())
                .toList();
    }

    /** Patches that lie close and move alike are one object, as its parts behind a pole are. */
    private static boolean belongTogether(ProjectedParticles scene, int[] first, int[] second) {
        FlowPatches patches = scene.patches();
        return Math.sqrt(Vectors.squaredDistance(
                                patches.mean(patches.flows(), first), patches.mean(patches.flows(), second)))
                        < ALIKE * scene.side()
                && distance(scene, first, second) < WIDEST_GAP * scene.side();
    }

    private static double distance(ProjectedParticles scene, int[] first, int[] second) {
        double least = Double.POSITIVE_INFINITY;
        for (int l : first) {
            for (int m : second) {
                least = Math.min(least, Vectors.squaredDistance(scene.place(l), scene.place(m)));
            }
        }
        return Math.sqrt(least);
    }

    /** Whether each body's typical particle has one like it in the first body. */
    private static boolean lookAlike(ProjectedParticles scene, List<int[]> cores) {
        return cores.stream()
                .skip(1)
                .allMatch(core -> Vectors.median(Arrays.stream(core)
                                .mapToDouble(l -> Arrays.stream(cores.get(0))
                                        .mapToDouble(m -> ProjectedParticles.squaredDistance(
                                                scene.features()[l], scene.features()[m]))
                                        .min()
                                        .orElseThrow())
                                .toArray())
                        < NOVEL);
    }

    /**
     * Without depth, a solid's near and far parts slip past each other too. They are one if some shape explains them
     * all.
     */
    private static boolean oneSolid(FlowPatches patches, List<int[]> cores) {
        int[] all = cores.stream().flatMapToInt(Arrays::stream).toArray();
        return !patches.hasDepth()
                && ShapeFromMotion.misfit(patches, all)
                        < SOLID_SLACK
                                        * cores.stream()
                                                .mapToDouble(core -> ShapeFromMotion.misfit(patches, core))
                                                .sum()
                                + SOLID_FLOOR * all.length;
    }
}
