package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Particles;
import org.jspecify.annotations.Nullable;

/**
 * What a chain knows of objects, and carries from frame to frame. Arrays are never written after construction.
 *
 * @param givenObjects the highest label that the chain was started with
 * @param prompted whether those labels are to be followed as they were given, and are not just a guess at what moves
 * @param clusterObjects each cluster's label in a mask, or nothing once particles have labels of their own
 * @param births the frame in which each particle was born
 * @param beliefs each particle's probability of each label
 * @param memory the particles of earlier frames
 * @param nextMemory the memory for the next frame, once a move has made it
 * @param scene this frame's rigid clusters, once they have been inferred
 */
public record ObjectState(
        ObjectPriors priors,
        int frame,
        int givenObjects,
        boolean prompted,
        int[] clusterObjects,
        int[] births,
        double[][] beliefs,
        ObjectMemory memory,
        @Nullable ObjectMemory nextMemory,
        LastFrame last,
        @Nullable RigidScene scene)
        implements Serializable {
    /** The most objects that are found. It is the DAVIS toolkit's limit on proposals. */
    public static final int MAX_OBJECTS = 20;

    /**
     * The first frame's state, in which every particle has its cluster's label. Labels up to the reserved one count as
     * given.
     */
    public static ObjectState first(
            ObjectPriors priors, boolean prompted, int reserved, int[] clusterObjects, int[] clusters) {
        int highest = Math.max(reserved, Arrays.stream(clusterObjects).max().orElse(0));
        return new ObjectState(
                priors,
                0,
                highest,
                prompted,
                clusterObjects,
                new int[clusters.length],
                certain(clusterObjects, clusters, highest),
                ObjectMemory.EMPTY,
                null,
                LastFrame.NONE,
                null);
    }

    /** The number of labels, the background's included. */
    public int labelCount() {
        return beliefs[0].length;
    }

    /** Each particle's label. */
    public int[] objects(Particles particles) {
        return clusterObjects.length == 0
                ? Arrays.stream(beliefs).mapToInt(Vectors::indexOfMax).toArray()
                : Arrays.stream(particles.clusters())
                        .map(k -> clusterObjects[k])
                        .toArray();
    }

    /** This state, in which each particle keeps its label whatever cluster it goes on to join. */
    public ObjectState detached(Particles particles) {
        return clusterObjects.length == 0
                ? this
                : withBeliefs(certain(clusterObjects, particles.clusters(), givenObjects));
    }

    /** The state that the next frame begins with, after a frame that ended with these particles. */
    public ObjectState nextFrame(Particles particles) {
        return new ObjectState(
                priors,
                frame + 1,
                givenObjects,
                prompted,
                clusterObjects,
                births,
                beliefs,
                nextMemory == null ? memory : nextMemory,
                null,
                new LastFrame(particles, objects(particles), last.silhouettes(), last.sceneLabels()),
                null);
    }

    public ObjectState withNextMemory(ObjectMemory value) {
        return new ObjectState(
                priors, frame, givenObjects, prompted, clusterObjects, births, beliefs, memory, value, last, scene);
    }

    public ObjectState withSilhouettes(Map<Integer, Silhouette> value) {
        return with(new LastFrame(last.particles(), last.objects(), value, last.sceneLabels()));
    }

    public ObjectState withSceneLabels(Map<Integer, Integer> value) {
        return with(new LastFrame(last.particles(), last.objects(), last.silhouettes(), value));
    }

    private ObjectState with(LastFrame value) {
        return new ObjectState(
                priors,
                frame,
                givenObjects,
                prompted,
                clusterObjects,
                births,
                beliefs,
                memory,
                nextMemory,
                value,
                scene);
    }

    public ObjectState withBirths(int[] value) {
        return new ObjectState(
                priors, frame, givenObjects, prompted, clusterObjects, value, beliefs, memory, nextMemory, last, scene);
    }

    public ObjectState withBeliefs(double[][] value) {
        return new ObjectState(
                priors, frame, givenObjects, prompted, new int[0], births, value, memory, nextMemory, last, scene);
    }

    /** This state with no past of one label, which is then free for another object. */
    public ObjectState forgetting(int object) {
        Map<Integer, Silhouette> others = new TreeMap<>(last.silhouettes());
        others.remove(object);
        return withSilhouettes(others).withMemory(memory.forgetting(object));
    }

    /** This state with some particles sure of a label, which may be the next new one. */
    public ObjectState withMembers(int object, int[] particles) {
        int count = Math.max(labelCount(), object + 1);
        double[][] next = Arrays.stream(beliefs)
                .map(belief -> Arrays.copyOf(belief, count))
                .toArray(double[][]::new);
        for (int l : particles) {
            Arrays.setAll(next[l], label -> label == object ? 1 : 0);
        }
        return withBeliefs(next);
    }

    public ObjectState withMemory(ObjectMemory value) {
        return new ObjectState(
                priors, frame, givenObjects, prompted, clusterObjects, births, beliefs, value, nextMemory, last, scene);
    }

    public ObjectState withScene(@Nullable RigidScene value) {
        return new ObjectState(
                priors,
                frame,
                givenObjects,
                prompted,
                clusterObjects,
                births,
                beliefs,
                memory,
                nextMemory,
                last,
                value);
    }

    private static double[][] certain(int[] clusterObjects, int[] clusters, int highest) {
        double[][] beliefs = new double[clusters.length][1 + highest];
        for (int l = 0; l < beliefs.length; l++) {
            beliefs[l][clusterObjects[clusters[l]]] = 1;
        }
        return beliefs;
    }

    /**
     * At the end of a frame. Matter does not pass from one object to another, so where labels are remembered, a
     * particle that has changed its own is a new one.
     */
    public ObjectState withRelabelledAsNewborn(Particles particles) {
        int[] now = objects(particles);
        int[] before = last.objects();
        return nextMemory == null
                ? this
                : withBirths(IntStream.range(0, now.length)
                        .map(l -> l < before.length && before[l] != now[l] ? frame : births[l])
                        .toArray());
    }
}
