package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.AffineMotion;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.Priors;
import org.genmatter.internal.core.model.State;

/** Turns this frame's particles into exemplars, and carries all exemplars into the next frame. */
public final class UpdateMemory {
    /** One frame in so many is remembered. */
    private static final int EVERY = 4;

    /** The share of the way that an object's founders move towards it in a frame, which undoes their drift. */
    private static final double PULL = 0.25;

    private UpdateMemory() {}

    public static State apply(State state, Priors priors) {
        ObjectState objectState = state.objectState();
        ProjectedParticles scene = ProjectedParticles.of(state, priors);
        int[] objects = objectState.objects(state.particles());
        List<AffineMotion> motions = AffineMotionFit.of(scene, objects, objectState);
        BitSet founded = new BitSet();
        objectState.memory().forEach(exemplar -> founded.set(exemplar.object()));
        int[] visible = scene.visible();
        List<Exemplar> recent = Arrays.stream(visible)
                .mapToObj(l -> {
                    boolean founder = !founded.get(objects[l]);
                    return new Exemplar(
                                    scene.positions()[l][0],
                                    scene.positions()[l][1],
                                    scene.areas()[l],
                                    scene.features()[l],
                                    objectState.beliefs()[l],
                                    objects[l],
                                    founder && objects[l] == 0 ? nearestObject(scene, visible, objects, l) : objects[l],
                                    objectState.frame(),
                                    founder)
                            .movedBy(scene.velocities()[l]);
                })
                .toList();
        double[][] shifts = IntStream.range(0, motions.size())
                .mapToObj(object -> foundersShift(object, motions.get(object), objectState.memory(), recent))
                .toArray(double[][]::new);
        int span = objectState.priors().memoryFrames();
        Stream<Exemplar> old = objectState.memory().stream()
                .filter(exemplar -> exemplar.founder() || objectState.frame() - exemplar.frame() < span)
                .map(exemplar -> exemplar.movedBy(
                        exemplar.founder() && exemplar.carrier() > 0
                                ? shifts[exemplar.carrier()]
                                : motions.get(exemplar.carrier()).at(exemplar.x(), exemplar.y())));
        Stream<Exemplar> fresh = recent.stream()
                .filter(exemplar -> exemplar.founder() || (span > 0 && objectState.frame() % EVERY == 0));
        return state.with(objectState.withPast(recent, Stream.concat(old, fresh).toList(), motions));
    }

    /** The first frame's background goes along with the nearest object, as an example of what that object is not. */
    private static int nearestObject(ProjectedParticles scene, int[] visible, int[] objects, int particle) {
        return Arrays.stream(visible)
                .filter(l -> objects[l] > 0)
                .boxed()
                .min(Comparator.comparingDouble(
                        l -> Vectors.squaredDistance(scene.positions()[l], scene.positions()[particle])))
                .map(l -> objects[l])
                .orElse(0);
    }

    private static double[] foundersShift(
            int object, AffineMotion motion, List<Exemplar> memory, List<Exemplar> recent) {
        double[] shift = motion.translation();
        List<Exemplar> founders = memory.stream()
                .filter(exemplar -> exemplar.founder() && exemplar.object() == object)
                .toList();
        if (!motion.measured() || founders.isEmpty()) {
            return shift;
        }
        double[] target = Exemplar.centroid(
                recent.stream().filter(exemplar -> exemplar.object() == object).toList());
        return Vectors.addScaled(
                shift, PULL, Vectors.subtract(target, Vectors.add(Exemplar.centroid(founders), shift)));
    }
}
