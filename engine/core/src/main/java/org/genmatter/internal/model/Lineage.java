package org.genmatter.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * What a chain carries from frame to frame besides its particles. Arrays are never written after construction.
 *
 * @param clusterObjects each cluster's label in a mask, zero for the background
 * @param births the frame in which each particle was born
 * @param beliefs each particle's probability of each label
 * @param recent the last frame's particles, carried into this one
 * @param memory older particles, carried along by their objects' motion
 * @param drifts each label's last known motion
 */
public record Lineage(
        ObjectPriors priors,
        int frame,
        int[] clusterObjects,
        int[] births,
        double[][] beliefs,
        List<Exemplar> recent,
        List<Exemplar> memory,
        List<Drift> drifts) {

    /** The first frame's lineage, in which every particle is sure of its label. */
    public static Lineage first(ObjectPriors priors, int[] clusterObjects, int[] clusters) {
        double[][] beliefs = new double[clusters.length]
                [1 + Arrays.stream(clusterObjects).max().orElse(0)];
        for (int l = 0; l < beliefs.length; l++) {
            beliefs[l][clusterObjects[clusters[l]]] = 1;
        }
        return new Lineage(
                priors, 0, clusterObjects, new int[clusters.length], beliefs, List.of(), List.of(), List.of());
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

    public Lineage nextFrame() {
        return new Lineage(priors, frame + 1, clusterObjects, births, beliefs, recent, memory, drifts);
    }

    public Lineage withBirths(int[] value) {
        return new Lineage(priors, frame, clusterObjects, value, beliefs, recent, memory, drifts);
    }

    public Lineage withLabels(int[] newClusterObjects, double[][] newBeliefs) {
        return new Lineage(priors, frame, newClusterObjects, births, newBeliefs, recent, memory, drifts);
    }

    public Lineage withPast(List<Exemplar> newRecent, List<Exemplar> newMemory, List<Drift> newDrifts) {
        return new Lineage(priors, frame, clusterObjects, births, beliefs, newRecent, newMemory, newDrifts);
    }
}
