package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Bonds;

/** Grows a set of tracks along the bonds, to propose as a body. */
final class Patch {
    static final int SMALLEST = 5;

    private Patch() {}

    /**
     * Starts from a track, and keeps adding the one of the same body that is bonded most to those so far. It stops
     * where the least share of the bonds leads out, between a third of some number of tracks and that number.
     */
    static int[] around(int seed, int most, int[] labels, Bonds bonds) {
        double[] attachment = new double[labels.length];
        BitSet inside = new BitSet();
        BitSet border = new BitSet();
        border.set(seed);
        IntStream.Builder order = IntStream.builder();
        double volume = 0;
        double leaving = 0;
        double least = Double.POSITIVE_INFINITY;
        int best = 1;
        long whole =
                Arrays.stream(labels).filter(label -> label == labels[seed]).count();
        for (int size = 1; size <= most && size <= whole - SMALLEST && !border.isEmpty(); size++) {
            int next = border.nextSetBit(0);
            for (int track = next; track >= 0; track = border.nextSetBit(track + 1)) {
                next = attachment[track] > attachment[next] ? track : next;
            }
            inside.set(next);
            border.clear(next);
            order.add(next);
            for (int n = 0; n < bonds.others()[next].length; n++) {
                int other = bonds.others()[next][n];
                double strength = labels[other] == labels[seed] ? bonds.strengths()[next][n] : 0;
                volume += strength;
                leaving += inside.get(other) ? -strength : strength;
                attachment[other] += strength;
                border.set(other, labels[other] == labels[seed] && !inside.get(other));
            }
            if (size <= Math.max(SMALLEST, most / 3) || leaving / volume <= least) {
                least = leaving / volume;
                best = size;
            }
        }
        return order.build().limit(best).sorted().toArray();
    }
}
