package org.genmatter.internal.core.model;

import java.util.function.Supplier;
import org.genmatter.api.LabelMap;

/** Says what a prompt or a network knows of a frame's objects, once the particles have had their say. */
@FunctionalInterface
public interface Guide {
    Guide NONE = draft -> Guidance.NONE;

    Guidance advise(Draft draft);

    /**
     * What the particles make of a frame.
     *
     * @param labels each site's object
     * @param moving yields the probability that each site moves against the still world
     */
    record Draft(LabelMap labels, Supplier<float[]> moving, ObjectState known) {}
}
