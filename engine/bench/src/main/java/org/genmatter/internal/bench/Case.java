package org.genmatter.internal.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.MoveContext;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.core.start.Partition;
import org.genmatter.internal.core.start.Regions;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.View;

/**
 * One timed problem: a state that has been fitted to a frame, and the moves to run on it.
 *
 * @param newFrame whether the moves start on points that the kernel has not yet loaded
 */
record Case(String name, Settings settings, Priors priors, State state, Points points, boolean newFrame) {
    static final List<String> NAMES = List.of("pass-full", "frame-full", "frame-128", "gestalt-sweep", "rdk-sweep");
    static final String SCHEDULE = "inference.schedule.later";

    private static final String ONE_PASS = SCHEDULE + "=[assign-full]";

    /**
     * Builds a case. The particle count and the thinning may be given after the name, as in pass-full:5000:1.
     *
     * @param footage the video of the cases that have no stimulus of their own
     * @param work where stimuli and layers are kept
     */
    static Case of(String name, Supplier<Video> footage, Location work, Hardware hardware) {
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
                        // The benchmark's own guards allow covariances that the peer's single precision cannot hold.
                        "inference.guards.eigenvalue-floor=1e-6",
                        "inference.guards.max-condition=1e4",
                        SCHEDULE
                                + "=[assign-full, particle-weights, cluster-memberships, particle-velocities, particle-means,"
                                + " cluster-weights, cluster-covariances, cluster-means, cluster-rotations, cluster-translations]");
            default -> throw new BadInputException(Spelling.unknown("case", name, NAMES));
        };
        Video video = name.endsWith("-sweep") ? stimulus(name.substring(0, name.indexOf('-')), work) : footage.get();
        return LayerCache.of(work, video.primaryFiles(), hardware)
                .use(provider -> fitted(name, settings, video.open(settings, provider)));
    }

    /** The first of a benchmark's generated stimuli. */
    private static Video stimulus(String name, Location work) {
        Benchmark benchmark = Benchmarks.named(name);
        Stimuli stimuli = benchmark.stimuli(null).orElseThrow();
        String first = stimuli.videos().get(0);
        stimuli.write(stimuli.folderIn(work), List.of(first), 0);
        return benchmark.load(stimuli.folderIn(work), first).video();
    }

    /** Runs the moves on so many chains, each with a seed of its own, and returns the first chain's state. */
    State step(Schedule moves, SweepKernel kernel, int chains, int seed) {
        // A kernel knows a frame by its columns, and does not sort the same one twice.
        Points frame = newFrame
                ? new Points(
                        points.dimensions(),
                        points.columns().clone(),
                        points.sites(),
                        points.rowLength(),
                        points.tiled())
                : points;
        Chains running = kernel.open(
                Collections.nCopies(chains, new Chains.Start(state, priors, InferenceConfig.guards(settings), frame)));
        moves.run(
                running,
                IntStream.range(0, chains)
                        .mapToObj(chain -> RandomKey.of((long) seed * chains + chain))
                        .toArray(RandomKey[]::new),
                false);
        return running.state(0);
    }

    Schedule moves() {
        return InferenceConfig.from(settings).later();
    }

    private static Case fitted(String name, Settings settings, Source<View> views) {
        InferenceConfig plan = InferenceConfig.from(settings);
        RandomKey key = RandomKey.of(0);
        try (Source<Points> samples = views.map(view ->
                        view.points().thinned(plan.thinning(view.points().size()), key));
                PointKernel kernel = SimdKernel.create(Runtime.getRuntime().availableProcessors())) {
            Points first = samples.require("The video has no frames");
            Partition partition = Partition.of(first, Regions.NONE, plan.partition(), key);
            State start = plan.firstState().of(first, partition);
            Priors priors = plan.model().priors(first, start, partition);
            State state =
                    plan.first().apply(start, new MoveContext(priors, plan.guards(), first, kernel.load(first)), key);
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
        return settings("authors", "davis", assignments).with(PerceptionKeys.FEATURES, "dino");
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
