package org.genmatter.internal.core.tracker;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guidance;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.start.Regions;

/**
 * Follows points from frame to frame. A step is a function from one {@link Chain} to the next, so a caller that keeps
 * only the latest needs no more memory for a long video than for a short one.
 */
public record PointTracker(InferenceConfig config, SweepKernel kernel, RandomKey key) {
    /**
     * All that is carried to the next frame.
     *
     * @param start the frame on which the chain began
     * @param thinning one point in how many it sees
     */
    public record Chain(Priors priors, State state, int start, int thinning) implements Serializable {
        /** The frame that comes next. */
        int frame() {
            return start + state.objectState().frame();
        }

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
        return firstTurn(frame, points, regions, guide).take();
    }

    /** A chain's first frame, set up and yet to be swept. */
    public Turn firstTurn(int frame, Points points, Regions regions, Guide guide) {
        points.requireUsable("Frame " + frame);
        int thinning = config.thinning(points.size());
        FirstFrameSetup setup = FirstFrameSetup.of(
                config,
                regions,
                thinned(points, thinning),
                points,
                (config.sharedStart() ? RandomKey.of(0) : key).child("start"));
        Priors priors = config.sharedPriors()
                ? FirstFrameSetup.of(
                                config,
                                regions,
                                thinned(points, thinning),
                                points,
                                RandomKey.of(0).child("priors"))
                        .priors()
                : setup.priors();
        return new Turn(
                this,
                new Chain(priors, setup.state(), frame, thinning),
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
                old.frame(),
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
        return nextTurn(chain, points, Guide.NONE).take();
    }

    /** A chain's next frame, yet to be swept. */
    public Turn nextTurn(Chain chain, Points points, Guide guide) {
        points.requireUsable("Frame " + chain.frame());
        return new Turn(this, chain, thinned(points, chain.thinning), points, guide);
    }

    private Points thinned(Points points, int thinning) {
        return points.thinned(thinning, (config.sharedPriors() ? RandomKey.of(0) : key).child("subsample"));
    }
}
