package org.genmatter.internal.model;

import org.genmatter.internal.math.Groups;

/** Every latent variable of one frame. */
public record State(Clusters clusters, Particles particles, Assignment assignment) {
    public State with(Clusters value) {
        return new State(value, particles, assignment);
    }

    public State with(Particles value) {
        return new State(clusters, value, assignment);
    }

    public State with(Assignment value) {
        return new State(clusters, particles, value);
    }

    public ParticleSums sums() {
        return assignment.sums();
    }

    /** For each cluster, the indices of its particles. */
    public int[][] members() {
        return Groups.of(particles.clusters(), clusters.size());
    }
}
