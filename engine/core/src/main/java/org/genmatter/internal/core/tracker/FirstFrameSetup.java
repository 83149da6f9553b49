package org.genmatter.internal.core.tracker;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.start.Partition;
import org.genmatter.internal.core.start.Regions;

/** How a chain begins: the points that it sees of its first frame, and the priors and state that those give. */
record FirstFrameSetup(Points sample, Priors priors, State state) {
    static FirstFrameSetup of(InferenceConfig config, Regions regions, Points thinned, Points all, RandomKey key) {
        Points sample = withEveryRegion(regions, thinned, all);
        Partition partition = Partition.of(sample, regions, config.partition(), key);
        State state = config.firstState().of(sample, partition);
        int[] clusterObjects = regions.objects() ? partition.regions() : proposals(partition);
        return new FirstFrameSetup(
                sample,
                config.model().priors(sample, state, partition),
                state.with(ObjectState.first(
                        config.objects(),
                        regions.kind() != Regions.Kind.OBJECTS,
                        regions.reserved(),
                        clusterObjects,
                        partition.clusters())));
    }

    /** An object that the subsample missed would never get a particle, so such an object keeps all its points. */
    private static Points withEveryRegion(Regions regions, Points sample, Points points) {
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
                .limit(ObjectState.MAX_OBJECTS)
                .toList();
        return IntStream.range(0, sizes.length).map(k -> 1 + largest.indexOf(k)).toArray();
    }
}
