package org.genmatter.internal.core.paper;

/** What a conditional needs besides the latent variables. It stays fixed through a frame. */
public interface Given {
    Priors priors();

    Guards guards();

    /** The frame's points. */
    PointKernel.Loaded loaded();
}
