package org.genmatter.internal.core.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Joins each of some places in a plane to its nearest ones, both ways. */
public final class Neighbours {
    private static final int NEAREST = 6;

    private Neighbours() {}

    public static int[][] of(double[][] positions, int[] chosen) {
        SortedPlaces sorted = new SortedPlaces(Groups.pick(positions, chosen));
        BitSet[] joined = new BitSet[positions.length];
        Arrays.setAll(joined, l -> new BitSet());
        for (int l : chosen) {
            for (int near : sorted.nearest(positions[l][0], positions[l][1], NEAREST + 1)) {
                if (chosen[near] != l) {
                    joined[l].set(chosen[near]);
                    joined[chosen[near]].set(l);
                }
            }
        }
        return Arrays.stream(joined).map(set -> set.stream().toArray()).toArray(int[][]::new);
    }

    /** The connected groups of the chosen particles, the largest first. */
    public static List<int[]> patches(int[][] neighbours, IntStream chosen) {
        BitSet left = new BitSet();
        chosen.forEach(left::set);
        List<int[]> patches = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Integer> patch = new ArrayList<>(List.of(left.nextSetBit(0)));
            left.clear(patch.get(0));
            for (int i = 0; i < patch.size(); i++) {
                for (int other : neighbours[patch.get(i)]) {
                    if (left.get(other)) {
                        left.clear(other);
                        patch.add(other);
                    }
                }
            }
            patches.add(patch.stream().mapToInt(l -> l).toArray());
        }
        patches.sort(Comparator.comparingInt(patch -> -patch.length));
        return patches;
    }
}
