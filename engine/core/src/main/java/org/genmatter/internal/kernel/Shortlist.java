package org.genmatter.internal.kernel;

import java.util.Arrays;

/**
 * The particles that can reach some score in a district, which is a run of tiles. A tile then bounds only these, so the
 * cost of a pass hardly depends on the number of particles.
 */
final class Shortlist {
    static final int DISTRICT_TILES = 32;

    /** The first cut lies this far under the district's best bound. A tile that needs more lowers it. */
    private static final float FIRST_CUT_NATS = 3 * PointKernel.PRUNE_NATS;

    /** The listed particles, in the order of their indices. */
    final PackedMixture listed;

    final int[] indices;

    private final TileArithmetic arithmetic;
    private final PackedMixture all;
    private final Boxes districts;
    private final float[] bounds;
    private float largest;
    private float cut = Float.NEGATIVE_INFINITY;

    Shortlist(TileArithmetic arithmetic, PackedMixture all, Boxes districts) {
        this.arithmetic = arithmetic;
        this.all = all;
        this.districts = districts;
        listed = all.size <= 2 * PackedMixture.PADDING ? all : new PackedMixture(all);
        indices = new int[all.size];
        Arrays.setAll(indices, l -> l);
        bounds = new float[all.peaks.length];
    }

    void enter(int district) {
        if (listed != all) {
            largest = arithmetic.bound(all, districts, district, bounds);
            cutAt(largest - FIRST_CUT_NATS);
        }
    }

    /** Makes sure that every particle which could reach a score is listed, and returns whether the list grew. */
    boolean widen(float score) {
        int before = listed.size;
        if (score < cut) {
            cutAt(score - (largest - score));
        }
        return listed.size > before;
    }

    private void cutAt(float score) {
        cut = score;
        int count = 0;
        for (int l = 0; l < all.size; l++) {
            indices[count] = l;
            count += bounds[l] >= score ? 1 : 0;
        }
        listed.gather(all, indices, count);
    }
}
