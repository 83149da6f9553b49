package org.genmatter.internal.model;

import org.genmatter.internal.math.Groups;

/** Every latent variable of one frame, and what links it to the frames before. */
public record State(Clusters clusters, Particles particles, Assignment assignment, Lineage lineage) {
    /** A state with no past, in which everything is background. */
    public State(Clusters clusters, Particles particles, Assignment assignment) {
        this(
                clusters,
                particles,
                assignment,
                Lineage.first(ObjectPriors.NONE, new int[clusters.size()], particles.clusters()));
    }

    public State with(Clusters value) {
        return new State(value, particles, assignment, lineage);
    }

    public State with(Particles value) {
        return new State(clusters, value, assignment, lineage);
    }

    public State with(Assignment value) {
        return new State(clusters, particles, value, lineage);
    }

    public State with(Lineage value) {
        return new State(clusters, particles, assignment, value);
    }

    /** This state with some particles moved into a cluster, and sure of its object. */
    public State withMembers(int cluster, int[] moved) {
        int[] memberships = particles.clusters().clone();
        double[][] beliefs = lineage.beliefs().clone();
        for (int l : moved) {
            memberships[l] = cluster;
            beliefs[l] = new double[lineage.labelCount()];
            beliefs[l][lineage.clusterObjects()[cluster]] = 1;
        }
        return with(particles.withClusters(memberships)).with(lineage.withLabels(lineage.clusterObjects(), beliefs));
    }

    /** Each particle's number of points. */
    public int[] counts() {
        return assignment.counts();
    }

    public ParticleSums sums() {
        return assignment.sums();
    }

    /** For each cluster, the indices of its particles. */
    public int[][] members() {
        return Groups.of(particles.clusters(), clusters.size());
    }
}
