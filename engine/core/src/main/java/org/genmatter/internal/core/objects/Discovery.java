package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.RigidClusters;

/**
 * The move {@code object-discovery}. Beside objects that were given, it labels one of the scene's that touches none of
 * them and looks like none. With no prompt, {@link SceneLabels} has labelled all there are.
 */
public final class Discovery {
    /** The chance of moving that a particle needs. */
    private static final double SURE = 0.8;

    private Discovery() {}

    public static State apply(State given, Priors priors, Points points, RandomKey key) {
        State state = RigidClusters.ensure(given, points, key);
        ObjectState known = state.objectState();
        if (!known.prompted()) {
            return state;
        }
        ProjectedParticles scene = ProjectedParticles.of(state, priors);
        FlowPatches patches = scene.patches();
        RigidScene.Movers movers = scene.movers();
        int[] objects = known.objects(state.particles());
        List<Exemplar> founders = known.memory().founders();
        IntPredicate stranger = l -> objects[l] == 0
                && movers.moving()[l] > SURE
                && Recognition.nearest(founders, scene.features()[l]) > LabelBook.NOVEL;
        for (int[] members : scene.members(movers.objects(), 1 + ObjectState.MAX_OBJECTS)) {
            int[] body = Neighbours.patches(
                            patches.neighbours(), Arrays.stream(members).filter(stranger))
                    .stream()
                    .filter(patch -> patches.areaOf(patch) >= LabelBook.LEAST_AREA)
                    .filter(patch -> Arrays.stream(patch)
                            .flatMap(l -> Arrays.stream(patches.neighbours()[l]))
                            .allMatch(l -> objects[l] == 0))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            known = body.length == 0 ? known : found(known, body);
        }
        return state.with(known);
    }

    /**
     * Gives a body the next label. When there are none left, it takes that of the found object that has been gone
     * longest.
     */
    static ObjectState found(ObjectState known, int[] body) {
        if (known.labelCount() <= ObjectState.MAX_OBJECTS) {
            return known.withMembers(known.labelCount(), body);
        }
        ObjectMemory memory = known.memory();
        return memory.goneLongest(object -> object > known.givenObjects()
                        && memory.courses().get(object).unseen()
                                > known.priors().memoryFrames())
                .map(retired -> known.forgetting(retired).withMembers(retired, body))
                .orElse(known);
    }
}
