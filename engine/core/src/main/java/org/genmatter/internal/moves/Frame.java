package org.genmatter.internal.moves;

import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.model.Priors;

/** What stays fixed while the moves work on one frame. */
public record Frame(Priors priors, Guards guards, Points points, PointKernel.Loaded loaded) {}
