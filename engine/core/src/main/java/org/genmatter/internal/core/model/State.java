package org.genmatter.internal.core.model;

import java.io.Serializable;
import org.genmatter.internal.core.math.Groups;

/** Every latent variable of one frame, and what links it to the frames before. */
public record State(Clusters clusters, Particles particles, Assignment assignment, ObjectState objectState)
        implements Serializable {
    /** A state with no past, in which everything is background. */
    public State(Clusters clusters, Particles particles, Assignment assignment) {
        this(
                clusters,
                particles,
                assignment,
                ObjectState.first(ObjectPriors.NONE, false, 0, new int[clusters.size()], particles.clusters()));
    }

    public State with(Clusters value) {
        return new State(value, particles, assignment, objectState);
    }

    public State with(Particles value) {
        return new State(clusters, value, assignment, objectState);
    }

    public State with(Assignment value) {
        return new State(clusters, particles, value, objectState);
    }

    public State with(ObjectState value) {
        return new State(clusters, particles, assignment, value);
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
