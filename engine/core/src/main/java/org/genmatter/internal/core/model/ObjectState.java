package org.genmatter.internal.core.model;

import java.util.Arrays;
import java.util.List;

/**
 * What a chain carries from frame to frame besides its particles. Arrays are never written after construction.
 *
 * @param givenObjects the highest label that the chain was started with
 * @param clusterObjects each cluster's label in a mask, zero for the background
 * @param births the frame in which each particle was born
 * @param beliefs each particle's probability of each label
 * @param recent the last frame's particles, carried into this one
 * @param memory older particles, carried along by their objects' motion
 * @param drifts each label's last known motion
 */
public record ObjectState(
        ObjectPriors priors,
        int frame,
        int givenObjects,
        int[] clusterObjects,
        int[] births,
        double[][] beliefs,
        List<Exemplar> recent,
        List<Exemplar> memory,
        List<AffineMotion> motions) {

    /** The first frame's lineage, in which every particle is sure of its label. */
    public static ObjectState first(ObjectPriors priors, int[] clusterObjects, int[] clusters) {
        double[][] beliefs = new double[clusters.length]
                [1 + Arrays.stream(clusterObjects).max().orElse(0)];
        for (int l = 0; l < beliefs.length; l++) {
            beliefs[l][clusterObjects[clusters[l]]] = 1;
        }
        return new ObjectState(
                priors,
                0,
                beliefs[0].length - 1,
                clusterObjects,
                new int[clusters.length],
                beliefs,
                List.of(),
                List.of(),
                List.of());
    }

    /** The number of labels, the background's included. */
    public int labelCount() {
        return beliefs[0].length;
    }

    /** Each particle's label. */
    public int[] objects(Particles particles) {
        return Arrays.stream(particles.clusters()).map(k -> clusterObjects[k]).toArray();
    }

    /** The exemplars from each label's first frame. */
    public List<Exemplar> founders() {
        return memory.stream().filter(Exemplar::founder).toList();
    }

    public ObjectState nextFrame() {
        return new ObjectState(
                priors, frame + 1, givenObjects, clusterObjects, births, beliefs, recent, memory, motions);
    }

    public ObjectState withBirths(int[] value) {
        return new ObjectState(priors, frame, givenObjects, clusterObjects, value, beliefs, recent, memory, motions);
    }

    public ObjectState withLabels(int[] newClusterObjects, double[][] newBeliefs) {
        return new ObjectState(
                priors, frame, givenObjects, newClusterObjects, births, newBeliefs, recent, memory, motions);
    }

    public ObjectState withPast(List<Exemplar> newRecent, List<Exemplar> newMemory, List<AffineMotion> newDrifts) {
        return new ObjectState(
                priors, frame, givenObjects, clusterObjects, births, beliefs, newRecent, newMemory, newDrifts);
    }
}
