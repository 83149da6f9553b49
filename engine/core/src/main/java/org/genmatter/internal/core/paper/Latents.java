package org.genmatter.internal.core.paper;

import org.genmatter.internal.core.math.Groups;

/** The paper's latent variables of one frame. */
public interface Latents {
    Clusters clusters();

    Particles particles();

    Assignment assignment();

    /** Each particle's number of points. */
    default int[] counts() {
        return assignment().counts();
    }

    default ParticleSums sums() {
        return assignment().sums();
    }

    /** For each cluster, the indices of its particles. */
    default int[][] members() {
        return Groups.of(particles().clusters(), clusters().size());
    }
}
