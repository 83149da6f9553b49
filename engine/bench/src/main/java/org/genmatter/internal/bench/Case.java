package org.genmatter.internal.bench;

import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.kernel.SimdKernel;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.model.Priors;
import org.genmatter.internal.model.State;
import org.genmatter.internal.moves.Frame;
import org.genmatter.internal.moves.Guards;
import org.genmatter.internal.moves.Schedule;
import org.genmatter.internal.settings.Presets;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.settings.Spelling;
import org.genmatter.internal.start.Partition;
import org.genmatter.internal.start.Regions;
import org.genmatter.internal.storage.Source;
import org.genmatter.internal.track.TrackerPlan;
import org.genmatter.internal.video.FirstFrame;
import org.genmatter.internal.video.Footage;
import org.genmatter.internal.video.Sidecars;
import org.genmatter.internal.video.View;

/**
 * One timed problem: a state that has been fitted to a real frame, and the moves to run on it.
 *
 * @param newFrame whether the moves start on points that the kernel has not yet loaded
 */
record Case(String name, Settings settings, Priors priors, State state, Points points, boolean newFrame) {
    static final List<String> NAMES = List.of("pass-full", "frame-full", "frame-128", "gestalt-sweep", "rdk-sweep");
    static final String SCHEDULE = "inference.schedule.later";

    private static final String ONE_PASS = SCHEDULE + "=[assign-full]";
    private static final int DOT_SPACING = 100;

    /** Builds a case. The particle count and the thinning may be given after the name, as in pass-full:5000:1. */
    static Case of(String name, Frames frames, Workbench workbench) {
        List<String> parts = List.of((name + ":500:1").split(":", -1));
        Settings settings = switch (parts.get(0)) {
            case "pass-full" ->
                tracking(ONE_PASS, "model.particles=" + parts.get(1), "inference.subsample=" + parts.get(2));
            case "frame-full" -> tracking("inference.subsample=1", "inference.sweeps.later=3");
            case "frame-128" -> tracking();
            case "gestalt-sweep" ->
                settings(
                        "paper",
                        "gestalt",
                        "inference.init=kmeans",
                        SCHEDULE
                                + "=[assign-full-with-outliers, particle-weights, particle-means, particle-velocities,"
                                + " particle-velocity-covariances, cluster-weights, cluster-means, cluster-covariances,"
                                + " cluster-rotations, cluster-translations]");
            case "rdk-sweep" ->
                settings(
                        "paper",
                        "rdk",
                        "perception.focal-length=5",
                        "inference.subsample=" + DOT_SPACING,
                        SCHEDULE
                                + "=[assign-full, particle-weights, cluster-memberships, particle-velocities, particle-means,"
                                + " cluster-weights, cluster-covariances, cluster-means, cluster-rotations, cluster-translations]");
            default -> throw new BadInputException(Spelling.unknown("case", name, NAMES));
        };
        return fitted(name, settings, new Footage(frames, Sidecars.NONE, FirstFrame.NOTHING).open(settings, workbench));
    }

    /** Runs the moves on loaded points. */
    State step(Schedule moves, PointKernel.Loaded loaded, int seed) {
        return moves.apply(state, new Frame(priors, Guards.from(settings), points, loaded), RandomKey.of(seed));
    }

    Schedule moves() {
        return TrackerPlan.from(settings).later();
    }

    private static Case fitted(String name, Settings settings, Source<View> views) {
        TrackerPlan plan = TrackerPlan.from(settings);
        RandomKey key = RandomKey.of(0);
        try (Source<Points> samples = views.map(view ->
                        view.points().thinned(plan.thinning(view.points().size()), key));
                PointKernel kernel = SimdKernel.create(Runtime.getRuntime().availableProcessors())) {
            Points first = samples.require("The video has no frames");
            Partition partition = Partition.of(first, Regions.NONE, plan.partition(), key);
            State start = plan.firstState().of(first, partition);
            Priors priors = plan.priors().of(first, start, partition);
            State state = plan.first().apply(start, new Frame(priors, plan.guards(), first, kernel.load(first)), key);
            boolean newFrame = name.startsWith("frame");
            return new Case(
                    name,
                    settings,
                    priors,
                    state,
                    newFrame ? samples.require("The video has one frame") : first,
                    newFrame);
        }
    }

    private static Settings tracking(String... assignments) {
        return settings("authors", "davis", assignments).with("perception.features", "dino");
    }

    private static Settings settings(String preset, String benchmark, String... assignments) {
        return Presets.resolve(
                preset,
                benchmark,
                Arrays.stream(assignments)
                        .map(text -> Presets.assignment(text, "bench"))
                        .toList());
    }
}
