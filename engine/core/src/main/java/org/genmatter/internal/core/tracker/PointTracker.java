package org.genmatter.internal.core.tracker;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.Guidance;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.MoveContext;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.start.Regions;
import org.jspecify.annotations.Nullable;

/**
 * Follows points from frame to frame. A step is a function from one {@link Chain} to the next, so a caller that keeps
 * only the latest needs no more memory for a long video than for a short one.
 */
public record PointTracker(InferenceConfig config, PointKernel kernel, RandomKey key) {
    /**
     * All that is carried to the next frame.
     *
     * @param start the frame on which the chain began
     * @param thinning one point in how many it sees
     */
    public record Chain(Priors priors, State state, int start, int thinning) implements Serializable {
        Chain with(State value) {
            return new Chain(priors, value, start, thinning);
        }
    }

    /** A frame's result, and the chain that goes on from it. */
    public record Step(Chain chain, TrackedFrame tracked) {}

    /** Begins a chain on a frame. */
    public Step start(int frame, Points points, Regions regions) {
        return start(frame, points, regions, Guide.NONE);
    }

    public Step start(int frame, Points points, Regions regions, Guide guide) {
        points.requireUsable("Frame " + frame);
        int thinning = config.thinning(points.size());
        FirstFrameSetup setup = FirstFrameSetup.of(
                config,
                regions,
                thinned(points, thinning),
                points,
                (config.sharedStart() ? RandomKey.of(0) : key).child("start"));
        return step(
                new Chain(setup.priors(), setup.state(), frame, thinning),
                setup.sample(),
                points,
                regions.kind() == Regions.Kind.MASK
                        ? draft -> Guidance.certain(
                                regions.bySite(),
                                Arrays.stream(regions.bySite())
                                        .filter(object -> object > 0)
                                        .distinct())
                        : guide);
    }

    /**
     * Begins afresh on a chain's next frame. The given objects are learned anew, and the others keep their founders.
     */
    public Step restart(Chain old, Points points, Regions regions, Set<Integer> given) {
        ObjectState before = old.state.objectState();
        Step step = start(
                frameOf(old),
                points,
                new Regions(
                        regions.bySite(),
                        regions.kind(),
                        Math.max(regions.reserved(), before.prompted() ? before.givenObjects() : 0)));
        ObjectState after = step.chain.state.objectState();
        ObjectMemory memory = after.memory()
                .inheriting(
                        before.memory(),
                        object -> before.prompted() && object <= before.givenObjects() && !given.contains(object),
                        after.labelCount());
        return new Step(step.chain.with(step.chain.state.with(after.withMemory(memory))), step.tracked);
    }

    public Step next(Chain chain, Points points) {
        return next(chain, points, Guide.NONE);
    }

    public Step next(Chain chain, Points points, Guide guide) {
        points.requireUsable("Frame " + frameOf(chain));
        return step(chain, thinned(points, chain.thinning), points, guide);
    }

    private Step step(Chain chain, Points sample, Points points, Guide guide) {
        Priors priors = chain.priors;
        RandomKey frameKey = key.child(frameOf(chain));
        DoubleStream.Builder sweeps = DoubleStream.builder();
        long started = System.nanoTime();
        try (PointKernel.Loaded loaded = kernel.load(sample)) {
            MoveContext context = new MoveContext(priors, config.guards(), sample, loaded);
            State state = frameOf(chain) == chain.start
                    ? config.first()
                            .observed(
                                    chain.state, context, frameKey, swept -> sweeps.add(JointDensity.of(priors, swept)))
                    : config.later().apply(chain.state, context, frameKey);
            long nanos = System.nanoTime() - started;
            sweeps.add(JointDensity.of(priors, state));
            State shown =
                    chain.thinning == 1 && !config.relabels() ? state : dense(priors, state, points, guide, frameKey);
            return new Step(
                    chain.with(state.with(shown.objectState().nextFrame(state.particles()))),
                    tracked(chain, points, shown, sweeps.build().toArray(), nanos));
        }
    }

    private State dense(Priors priors, State state, Points points, Guide guide, RandomKey frameKey) {
        try (PointKernel.Loaded all = kernel.load(points)) {
            State dense = config.dense()
                    .apply(
                            state,
                            new MoveContext(priors, config.guards(), points, all, guide),
                            frameKey.child("dense"));
            // The labels may still be on the kernel's device.
            int[] labels = dense.assignment().labels().get();
            return dense.with(new Assignment(dense.counts(), dense.assignment().moments(), () -> labels));
        }
    }

    private TrackedFrame tracked(Chain chain, Points points, State state, double[] sweeps, long nanos) {
        int[] clusters = state.particles().clusters();
        ObjectState objects = state.objectState();
        return new TrackedFrame(
                frameOf(chain),
                points,
                state.clusters(),
                state.particles(),
                state.counts(),
                state.assignment().labels().get(),
                config.hierarchy()
                        ? clusters
                        : IntStream.range(0, clusters.length).toArray(),
                objects.objects(state.particles()),
                objects.detached(state.particles()).beliefs(),
                Arrays.stream(objects.births()).map(born -> chain.start + born).toArray(),
                config.relabels(),
                objects.givenObjects(),
                patches(state),
                sweeps,
                nanos);
    }

    private static @Nullable FlowPatches patches(State state) {
        RigidScene scene = state.objectState().scene();
        return scene == null ? null : scene.patches();
    }

    private Points thinned(Points points, int thinning) {
        return points.thinned(thinning, key.child("subsample"));
    }

    private static int frameOf(Chain chain) {
        return chain.start + chain.state.objectState().frame();
    }
}
