package org.genmatter.internal.core.settings;

import java.util.Optional;

/** The keys that choose what a run keeps. */
public final class OutputKeys {
    public static final Key<Optional<Boolean>> MASKS = new Key<>(
            "output.masks",
            ValueType.FLAG.orAuto(),
            "auto",
            "Whether a run writes mask files. auto writes them for runs of one config.");

    public static final Key<Kept> PARTICLES = new Key<>(
            "output.particles",
            ValueType.choice(Kept.class),
            "last",
            "Which frames the tables of particles, clusters and objects hold.");

    public static final Key<Optional<Boolean>> NEW_OBJECTS = new Key<>(
            "output.new-objects",
            ValueType.FLAG.orAuto(),
            "auto",
            "After a start from a mask, whether objects that it lacks get labels of their own. auto gives them labels everywhere but in a benchmark run, whose masks the DAVIS toolkit must accept.");

    public static final Key<Integer> WARM_UP = new Key<>(
            "output.warm-up",
            ValueType.integer(0, 600),
            "0",
            "For so many seconds, each executor rehearses a config before it times any unit of it. Without that, fps includes Java's warm-up.");

    /** The values of {@link #PARTICLES}. */
    public enum Kept {
        ALL,
        LAST,
        NONE
    }

    private OutputKeys() {}
}
