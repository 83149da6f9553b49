package org.genmatter.internal.core.model;

import java.util.Optional;
import java.util.function.Supplier;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.scene.SceneFrame;

/** Says what a prompt or a network knows of a frame's objects, once the particles have had their say. */
@FunctionalInterface
public interface Guide {
    Guide NONE = draft -> Guidance.NONE;

    Guidance advise(Draft draft);

    /** What the video's tracks show in this frame, where a scene is inferred. */
    default Optional<SceneFrame> scene() {
        return Optional.empty();
    }

    /** The same advice, with a scene or without one. */
    default Guide in(Optional<SceneFrame> shown) {
        Guide adviser = this;
        return new Guide() {
            @Override
            public Guidance advise(Draft draft) {
                return adviser.advise(draft);
            }

            @Override
            public Optional<SceneFrame> scene() {
                return shown;
            }
        };
    }

    /**
     * What the particles make of a frame.
     *
     * @param labels each site's object
     * @param moving yields the probability that each site moves against the still world
     */
    record Draft(LabelMap labels, Supplier<float[]> moving, ObjectState known) {}
}
