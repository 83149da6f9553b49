package org.genmatter.internal.core.model;

import java.io.Serializable;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Latents;
import org.genmatter.internal.core.paper.Particles;

/** Every latent variable of one frame, and what links it to the frames before. */
public record State(Clusters clusters, Particles particles, Assignment assignment, ObjectState objectState)
        implements Latents, Serializable {
    /** The paper's variables, with no past. */
    public static State of(Latents latents) {
        return new State(latents.clusters(), latents.particles(), latents.assignment());
    }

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
}
