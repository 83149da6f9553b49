package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.paper.Given;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;

/** What stays fixed while the moves work on one frame. */
public record MoveContext(Priors priors, Guards guards, Points points, PointKernel.Loaded loaded, Guide guide)
        implements Given {
    public MoveContext(Priors priors, Guards guards, Points points, PointKernel.Loaded loaded) {
        this(priors, guards, points, loaded, Guide.NONE);
    }
}
