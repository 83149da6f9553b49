package org.genmatter.internal.core.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Joins each visible particle to its nearest ones in the image, both ways. */
final class Neighbours {
    private static final int NEAREST = 6;

    private Neighbours() {}

    static int[][] of(ProjectedParticles scene) {
        int[] order = Arrays.stream(scene.visible())
                .boxed()
                .sorted(Comparator.comparingDouble(l -> scene.positions()[l][0]))
                .mapToInt(l -> l)
                .toArray();
        BitSet[] joined = new BitSet[scene.size()];
        Arrays.setAll(joined, l -> new BitSet());
        for (int i = 0; i < order.length; i++) {
            for (int other : nearest(scene.positions(), order, i)) {
                if (other >= 0) {
                    joined[order[i]].set(other);
                    joined[other].set(order[i]);
                }
            }
        }
        return Arrays.stream(joined).map(set -> set.stream().toArray()).toArray(int[][]::new);
    }

    /** The connected groups of the chosen particles, the largest first. */
    static List<int[]> patches(int[][] neighbours, IntStream chosen) {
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

    /** Walks outwards along x, until x alone is further than the furthest that was kept. */
    private static int[] nearest(double[][] positions, int[] order, int from) {
        int[] kept = new int[NEAREST];
        double[] distances = new double[NEAREST];
        Arrays.fill(kept, -1);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        double[] here = positions[order[from]];
        for (int step = -1; step <= 1; step += 2) {
            for (int i = from + step; i >= 0 && i < order.length; i += step) {
                double dx = positions[order[i]][0] - here[0];
                double dy = positions[order[i]][1] - here[1];
                if (dx * dx >= distances[NEAREST - 1]) {
                    break;
                }
                double distance = dx * dx + dy * dy;
                int place = NEAREST - 1;
                if (distance < distances[place]) {
                    for (; place > 0 && distances[place - 1] > distance; place--) {
                        distances[place] = distances[place - 1];
                        kept[place] = kept[place - 1];
                    }
                    distances[place] = distance;
                    kept[place] = order[i];
                }
            }
        }
        return kept;
    }
}
