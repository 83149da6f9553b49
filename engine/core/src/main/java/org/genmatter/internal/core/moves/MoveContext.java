package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.kernel.PointKernel;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.Points;
import org.genmatter.internal.core.model.Priors;

/** What stays fixed while the moves work on one frame. */
public record MoveContext(Priors priors, Guards guards, Points points, PointKernel.Loaded loaded, Guide guide) {
    public MoveContext(Priors priors, Guards guards, Points points, PointKernel.Loaded loaded) {
        this(priors, guards, points, loaded, Guide.NONE);
    }
}
