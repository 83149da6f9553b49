package org.genmatter.internal.core.tracker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.objects.CoveredParticles;
import org.genmatter.internal.core.paper.Points;

/**
 * One chain's way through one frame, before it is taken.
 *
 * @param sample the points that the sweeps see
 * @param points all of the frame's points
 */
public record Turn(PointTracker tracker, PointTracker.Chain chain, Points sample, Points points, Guide guide) {
    /** A chain after a schedule, and its share of the time that the schedule took. */
    private record Swept(State state, double[] densities, long nanos) {}

    /** What chains must have in common to be swept together. */
    private record Kind(boolean first, boolean dense, int dimensions, int columns) {}

    public PointTracker.Step take() {
        return takeTogether(List.of(this)).get(0).get();
    }

    /**
     * Takes the turns of some chains that have one config and one kernel, in batches of the size that the kernel likes.
     * A batch is swept when one of its steps is first asked for, and a chain that fails does so then.
     */
    public static List<Supplier<PointTracker.Step>> takeTogether(List<Turn> turns) {
        Map<Kind, List<Integer>> kinds = IntStream.range(0, turns.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> turns.get(i).kind()));
        Map<Integer, Supplier<PointTracker.Step>> steps = new TreeMap<>();
        for (List<Integer> places : kinds.values()) {
            List<Supplier<PointTracker.Step>> taken =
                    takeAlike(places.stream().map(turns::get).toList());
            IntStream.range(0, places.size()).forEach(i -> steps.put(places.get(i), taken.get(i)));
        }
        return List.copyOf(steps.values());
    }

    private static List<Supplier<PointTracker.Step>> takeAlike(List<Turn> turns) {
        Kind kind = turns.get(0).kind();
        List<Supplier<Swept>> swept =
                sweep(turns, false, i -> turns.get(i).chain.state());
        List<Supplier<Swept>> shown =
                kind.dense ? sweep(turns, true, i -> swept.get(i).get().state) : swept;
        return IntStream.range(0, turns.size())
                .<Supplier<PointTracker.Step>>mapToObj(i ->
                        () -> turns.get(i).step(swept.get(i).get(), shown.get(i).get().state))
                .toList();
    }

    /** Runs the frame's schedule on the samples, or the dense one on all points. */
    private static List<Supplier<Swept>> sweep(List<Turn> turns, boolean dense, IntFunction<State> states) {
        int capacity = turns.get(0)
                .tracker
                .kernel()
                .capacity(
                        turns.stream()
                                .mapToInt(turn -> turn.seen(dense).size())
                                .max()
                                .orElseThrow(),
                        turns.stream()
                                .mapToInt(turn -> turn.chain.state().particles().size())
                                .max()
                                .orElseThrow());
        List<Supplier<Swept>> swept = new ArrayList<>();
        for (int from = 0; from < turns.size(); from += capacity) {
            int first = from;
            List<Turn> some = turns.subList(first, Math.min(turns.size(), first + capacity));
            Supplier<List<Supplier<Swept>>> batch =
                    new Lazy<>(() -> sweepBatch(some, dense, i -> states.apply(first + i)));
            IntStream.range(0, some.size())
                    .forEach(i -> swept.add(() -> batch.get().get(i).get()));
        }
        return swept;
    }

    private static List<Supplier<Swept>> sweepBatch(List<Turn> turns, boolean dense, IntFunction<State> states) {
        InferenceConfig config = turns.get(0).tracker.config();
        List<Chains.Start> starts = new ArrayList<>();
        for (Turn turn : turns) {
            State state;
            try {
                state = states.apply(starts.size());
            } catch (ArithmeticException failed) {
                // Its own step reports the failure. Here it only keeps its place.
                state = turn.chain.state();
            }
            starts.add(new Chains.Start(
                    state,
                    turn.chain.priors(),
                    config.guards(),
                    turn.seen(dense),
                    dense ? turn.guide : Guide.NONE.in(turn.guide.scene())));
        }
        boolean first = !dense && turns.get(0).kind().first;
        long started = System.nanoTime();
        Chains chains = turns.get(0).tracker.kernel().open(starts);
        (dense ? config.dense() : first ? config.first() : config.later())
                .run(chains, turns.stream().map(turn -> turn.key(dense)).toArray(RandomKey[]::new), first);
        if (!dense) {
            chains.noteDensities();
        }
        List<double[]> densities =
                IntStream.range(0, turns.size()).mapToObj(chains::densities).toList();
        long nanos = (System.nanoTime() - started) / turns.size();
        return IntStream.range(0, turns.size())
                .<Supplier<Swept>>mapToObj(i -> () -> new Swept(chains.state(i), densities.get(i), nanos))
                .toList();
    }

    private Kind kind() {
        return new Kind(
                chain.frame() == chain.start(),
                chain.thinning() > 1 || tracker.config().relabels(),
                points.dimensions(),
                points.columns().length);
    }

    private Points seen(boolean dense) {
        return dense ? points : sample;
    }

    private RandomKey key(boolean dense) {
        RandomKey frame = tracker.key().child(chain.frame());
        return dense ? frame.child("dense") : frame;
    }

    private PointTracker.Step step(Swept swept, State shown) {
        int[] clusters = shown.particles().clusters();
        ObjectState objects = shown.objectState().withRelabelledAsNewborn(shown.particles());
        RigidScene scene = objects.scene();
        State kept = CoveredParticles.carried(swept.state.with(shown.objectState()), shown.counts());
        return new PointTracker.Step(
                chain.with(kept.with(kept.objectState()
                        .withRelabelledAsNewborn(kept.particles())
                        .nextFrame(kept.particles()))),
                new TrackedFrame(
                        chain.frame(),
                        points,
                        shown.clusters(),
                        shown.particles(),
                        shown.counts(),
                        shown.assignment().labels().get(),
                        tracker.config().hierarchy()
                                ? clusters
                                : IntStream.range(0, clusters.length).toArray(),
                        objects.objects(shown.particles()),
                        objects.detached(shown.particles()).beliefs(),
                        Arrays.stream(objects.births())
                                .map(born -> chain.start() + born)
                                .toArray(),
                        tracker.config().relabels(),
                        objects.givenObjects(),
                        scene == null ? null : scene.patches(),
                        swept.densities,
                        swept.nanos,
                        objects.priors().colored(),
                        false));
    }
}
