package org.genmatter.internal.track;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.math.Groups;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.JointDensity;
import org.genmatter.internal.model.Lineage;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.model.Priors;
import org.genmatter.internal.model.State;
import org.genmatter.internal.moves.Frame;
import org.genmatter.internal.objects.Discovery;
import org.genmatter.internal.start.Partition;
import org.genmatter.internal.start.Regions;
import org.jspecify.annotations.Nullable;

/** Follows one video. It holds only the latest state, so memory does not grow with the video's length. */
public final class Tracker {

    private final TrackerPlan plan;
    private final PointKernel kernel;
    private final Regions regions;
    private final RandomKey key;
    private @Nullable Chain chain;
    private int frameIndex;
    private int thinning;

    private record Chain(Priors priors, State state) {}

    public Tracker(TrackerPlan plan, PointKernel kernel, Regions regions, RandomKey key) {
        this.plan = plan;
        this.kernel = kernel;
        this.regions = regions;
        this.key = key;
    }

    public Matter next(Points points) {
        points.requireUsable("Frame " + frameIndex);
        thinning = chain == null ? plan.thinning(points.size()) : thinning;
        Points sample = points.thinned(thinning, key.child("subsample"));
        if (chain == null) {
            sample = withEveryRegion(sample, points);
        }
        Chain before = chain == null ? start(sample) : chain;
        Priors priors = before.priors;
        RandomKey frameKey = key.child(frameIndex);
        DoubleStream.Builder sweeps = DoubleStream.builder();
        long started = System.nanoTime();
        try (PointKernel.Loaded loaded = kernel.load(sample)) {
            Frame frame = new Frame(priors, plan.guards(), sample, loaded);
            State state = frameIndex == 0
                    ? plan.first()
                            .observed(
                                    before.state, frame, frameKey, swept -> sweeps.add(JointDensity.of(priors, swept)))
                    : plan.later().apply(before.state, frame, frameKey);
            long nanos = System.nanoTime() - started;
            sweeps.add(JointDensity.of(priors, state));
            chain = new Chain(priors, state.with(state.lineage().nextFrame()));
            if (thinning == 1 && !plan.relabels()) {
                return matter(points, state, sweeps, nanos);
            }
            try (PointKernel.Loaded all = kernel.load(points)) {
                State dense = plan.dense()
                        .apply(state, new Frame(priors, plan.guards(), points, all), frameKey.child("dense"));
                return matter(points, dense, sweeps, nanos);
            }
        }
    }

    private Chain start(Points points) {
        Partition partition = Partition.of(points, regions, plan.partition(), key.child("start"));
        State state = plan.firstState().of(points, partition);
        int[] clusterObjects = regions.objects() ? partition.regions() : proposals(partition);
        return new Chain(
                plan.priors().of(points, state, partition),
                state.with(Lineage.first(plan.objects(), clusterObjects, partition.clusters())));
    }

    /** An object that the subsample missed would never get a particle, so such an object keeps all its points. */
    private Points withEveryRegion(Points sample, Points points) {
        Set<Integer> seen = Arrays.stream(sample.sites()).mapToObj(regions::at).collect(Collectors.toSet());
        if (!regions.objects() || Arrays.stream(points.sites()).allMatch(site -> seen.contains(regions.at(site)))) {
            return sample;
        }
        BitSet kept = new BitSet();
        Arrays.stream(sample.sites()).forEach(kept::set);
        return points.select(IntStream.range(0, points.size())
                .filter(n -> kept.get(points.sites()[n]) || !seen.contains(regions.at(points.sites()[n])))
                .toArray());
    }

    /** With no objects given, the largest clusters are the proposals. */
    private static int[] proposals(Partition partition) {
        int[] sizes = Groups.sizes(partition.clusters(), partition.regions().length);
        List<Integer> largest = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparing(k -> -sizes[k]))
                .limit(Discovery.MAX_OBJECTS)
                .toList();
        return IntStream.range(0, sizes.length).map(k -> 1 + largest.indexOf(k)).toArray();
    }

    private Matter matter(Points points, State state, DoubleStream.Builder sweeps, long nanos) {
        int[] clusters = state.particles().clusters();
        return new Matter(
                frameIndex++,
                points,
                state.clusters(),
                state.particles(),
                state.counts(),
                state.assignment().labels().get(),
                plan.hierarchy()
                        ? clusters
                        : IntStream.range(0, clusters.length).toArray(),
                state.lineage().objects(state.particles()),
                plan.relabels() ? state.lineage().births() : null,
                sweeps.build().toArray(),
                nanos);
    }
}
