package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Dinic's algorithm on the graph of the bonds. A search makes thousands of cuts of that one graph, so it is laid out
 * once, in arrays.
 */
final class MinimumCut {
    private static final double NOTHING = 1e-9;

    private final int[][] others;

    /** The place of each arc's reverse among the arcs of its head. */
    private final int[][] reverse;

    private final int[] level;
    private final int[] nextArc;

    /** Each node's partners are in ascending order, and each is listed at both ends. */
    MinimumCut(int[][] others) {
        this.others = others;
        reverse = IntStream.range(0, others.length)
                .mapToObj(node -> Arrays.stream(others[node])
                        .map(other -> Arrays.binarySearch(others[other], node))
                        .toArray())
                .toArray(int[][]::new);
        level = new int[others.length];
        nextArc = new int[others.length];
    }

    /**
     * The set of nodes with the least cost. Both arguments are used up.
     *
     * @param gain what each node gains by being in the set
     * @param capacity what each arc costs if it leaves the set
     */
    boolean[] best(double[] gain, double[][] capacity) {
        while (reachesALoss(gain, capacity)) {
            Arrays.fill(nextArc, 0);
            for (int node = 0; node < gain.length; node++) {
                if (level[node] == 0) {
                    gain[node] -= push(node, gain[node], gain, capacity);
                }
            }
        }
        boolean[] inside = new boolean[gain.length];
        IntStream.range(0, gain.length).forEach(node -> inside[node] = level[node] >= 0);
        return inside;
    }

    private boolean reachesALoss(double[] gain, double[][] capacity) {
        int[] queue = new int[gain.length];
        int end = 0;
        for (int node = 0; node < gain.length; node++) {
            level[node] = gain[node] > NOTHING ? 0 : -1;
            if (level[node] == 0) {
                queue[end++] = node;
            }
        }
        boolean reached = false;
        for (int at = 0; at < end; at++) {
            int node = queue[at];
            reached |= gain[node] < -NOTHING;
            for (int arc = 0; gain[node] >= -NOTHING && arc < others[node].length; arc++) {
                if (capacity[node][arc] > NOTHING && level[others[node][arc]] < 0) {
                    level[others[node][arc]] = level[node] + 1;
                    queue[end++] = others[node][arc];
                }
            }
        }
        return reached;
    }

    /** Sends up to some flow on from a node, and returns how much arrived. */
    private double push(int node, double most, double[] gain, double[][] capacity) {
        double sent = Math.min(most, Math.max(0, -gain[node]));
        gain[node] += sent;
        while (most - sent > NOTHING && nextArc[node] < others[node].length) {
            int arc = nextArc[node];
            int other = others[node][arc];
            if (level[other] == level[node] + 1 && capacity[node][arc] > NOTHING) {
                double flow = push(other, Math.min(most - sent, capacity[node][arc]), gain, capacity);
                capacity[node][arc] -= flow;
                capacity[other][reverse[node][arc]] += flow;
                sent += flow;
            }
            nextArc[node] += most - sent > NOTHING ? 1 : 0;
        }
        return sent;
    }
}
