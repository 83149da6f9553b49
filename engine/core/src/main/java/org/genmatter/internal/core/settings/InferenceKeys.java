package org.genmatter.internal.core.settings;

import java.util.List;
import java.util.Optional;

/** The keys that say how the sampler starts and what it runs. */
public final class InferenceKeys {
    public static final Key<Init> INIT = new Key<>(
            "inference.init",
            ValueType.choice(Init.class),
            "auto",
            "What the first frame is divided by. auto takes the mask if there is one, or else proposals.");

    public static final Key<Optional<Integer>> SUBSAMPLE = new Key<>(
            "inference.subsample",
            ValueType.integer(1, 1 << 20).orAuto(),
            "auto",
            "128 keeps one point in 128, and auto keeps at least 50,000. Every point is labelled at the end of each frame.");

    public static final Key<Double> KMEANS_VELOCITY_WEIGHT = new Key<>(
            "inference.kmeans-velocity-weight",
            ValueType.number(0, 1e6),
            "0",
            "How much velocity counts beside position in the first k-means.");

    public static final Key<Boolean> CLUSTER_SPREAD_FROM_POINTS = new Key<>(
            "inference.cluster-spread-from-points",
            ValueType.FLAG,
            "false",
            "Whether the first Σ_H comes from points, and not from the particles' means.");

    public static final Key<Double> VELOCITY_COVARIANCE_SCALE =
            new Key<>("inference.velocity-covariance-scale", ValueType.POSITIVE, "1", "A factor on the first Σ_V.");

    public static final Key<Integer> GUARDS_MIN_MEMBERS = new Key<>(
            "inference.guards.min-members",
            ValueType.integer(0, 1000),
            "0",
            "A covariance with fewer members keeps its value.");

    public static final Key<Double> GUARDS_EIGENVALUE_FLOOR = new Key<>(
            "inference.guards.eigenvalue-floor", ValueType.POSITIVE, "1e-6", "The least eigenvalue of any covariance.");

    public static final Key<Double> GUARDS_MAX_CONDITION = new Key<>(
            "inference.guards.max-condition",
            ValueType.number(1, 1e12),
            "1e9",
            "The largest condition number of any covariance.");

    public static final Key<Boolean> GUARDS_STILL_WHEN_EMPTY = new Key<>(
            "inference.guards.still-when-empty",
            ValueType.FLAG,
            "false",
            "Whether a particle with no points gets zero velocity.");

    public static final Key<Integer> SPLIT_MERGE_PROPOSALS = new Key<>(
            "inference.split-merge-proposals",
            ValueType.integer(0, 100_000),
            "24",
            "How many splits and merges rigid-clusters tries each time. 0 keeps the number of clusters fixed.");

    public static final Key<Boolean> SHARED_START = new Key<>(
            "inference.shared-start",
            ValueType.FLAG,
            "false",
            "Whether every seed starts from the same k-means, as in the authors' code.");

    public static final Key<Boolean> SHARED_PRIORS = new Key<>(
            "inference.shared-priors",
            ValueType.FLAG,
            "false",
            "Whether all seeds of a video get the same priors and the same subsample. Their chains then sample one posterior, and the run says whether they have mixed.");

    public static final Key<Integer> SWEEPS_FIRST = new Key<>(
            "inference.sweeps.first", ValueType.integer(0, 1_000_000), "30", "The sweeps on the first frame.");

    public static final Key<Integer> SWEEPS_LATER = new Key<>(
            "inference.sweeps.later", ValueType.integer(0, 1_000_000), "1", "The sweeps on each later frame.");

    public static final Key<List<ScheduleEntry>> SCHEDULE_FIRST =
            new Key<>("inference.schedule.first", ScheduleEntry.LIST, "[]", "The moves on the first frame.");

    public static final Key<List<ScheduleEntry>> SCHEDULE_LATER =
            new Key<>("inference.schedule.later", ScheduleEntry.LIST, "[]", "The moves on each later frame.");

    public static final Key<List<ScheduleEntry>> SCHEDULE_DENSE = new Key<>(
            "inference.schedule.dense",
            ScheduleEntry.LIST,
            "[assign-full, particle-weights]",
            "The moves that label every point after subsampling.");

    /** The values of {@link #INIT}. */
    public enum Init {
        AUTO,
        MASK,
        PROPOSALS,
        MOTION,
        KMEANS
    }

    private InferenceKeys() {}
}
