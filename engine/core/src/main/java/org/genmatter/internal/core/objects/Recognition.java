package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.RigidClusters;

/**
 * Finds a lost object anywhere in the frame: in a patch that moves unlike the camera and looks like that object's
 * founders. With no prompt, {@link LabelBook} does that.
 */
public final class Recognition {
    /** An object is lost below this share of its first area, and is found again in a patch of twice that. */
    private static final double LOST = 0.1;

    private Recognition() {}

    public static State apply(State given, Priors priors, Points points, RandomKey key) {
        State state = RigidClusters.ensure(given, points, key);
        if (!state.objectState().prompted()) {
            return state;
        }
        ProjectedParticles scene = ProjectedParticles.of(state, priors);
        int[][] members = scene.members(
                state.objectState().objects(state.particles()),
                state.objectState().labelCount());
        List<Exemplar> founders = state.objectState().memory().founders();
        State next = state;
        for (int object = 1; object < members.length && members[0].length > 0; object++) {
            int label = object;
            List<Exemplar> own = founders.stream()
                    .filter(founder -> founder.object() == label)
                    .toList();
            double least = LOST * own.stream().mapToDouble(Exemplar::area).sum();
            if (scene.patches().areaOf(members[object]) < least) {
                double[] moving = scene.movers().moving();
                IntPredicate looksLike =
                        l -> nearest(own, scene.features()[l]) <= nearest(founders, scene.features()[l]);
                List<int[]> patches = Neighbours.patches(
                        scene.patches().neighbours(),
                        Arrays.stream(members[0]).filter(l -> moving[l] > 0.5).filter(looksLike));
                if (!patches.isEmpty() && scene.patches().areaOf(patches.get(0)) >= 2 * least) {
                    next = restore(next, scene, object, patches.get(0), own);
                }
            }
        }
        return next;
    }

    /** The squared distance to the exemplar that looks most alike. */
    static double nearest(List<Exemplar> exemplars, float[] look) {
        double least = Double.POSITIVE_INFINITY;
        for (Exemplar exemplar : exemplars) {
            least = Math.min(least, ProjectedParticles.squaredDistance(exemplar.features(), look));
        }
        return least;
    }

    /** Labels the patch, and moves the object's exemplars onto it. */
    private static State restore(
            State state, ProjectedParticles scene, int object, int[] patch, List<Exemplar> founders) {
        ObjectState objectState = state.objectState();
        double[] shift = Vectors.subtract(
                Vectors.medians(Groups.pick(scene.patches().places(), patch)), Exemplar.centroid(founders));
        ObjectMemory memory = objectState.memory();
        List<Exemplar> older = memory.older().stream()
                .map(exemplar -> exemplar.carrier() == object ? exemplar.movedBy(shift) : exemplar)
                .toList();
        return state.with(objectState
                .withMemory(new ObjectMemory(memory.recent(), older, memory.courses()))
                .withMembers(object, patch));
    }
}
