package org.genmatter.internal.evaluation;

import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** The generators of stimuli, by the names that {@code genmatter generate} takes. */
public final class Generators {
    private Generators() {}

    /** A benchmark's generator, from the description at the given data if there is one, or that of the sprites. */
    public static Stimuli named(String name, @Nullable Location description) {
        return name.equals("sprites")
                ? new SpriteStimuli()
                : Benchmarks.named(name)
                        .stimuli(description)
                        .orElseThrow(() -> new BadInputException("There is no generator for " + name
                                + (description == null ? "" : " from " + description)));
    }
}
