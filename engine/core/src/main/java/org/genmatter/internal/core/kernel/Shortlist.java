package org.genmatter.internal.core.kernel;

import org.genmatter.internal.core.paper.PointKernel;
import org.jspecify.annotations.Nullable;

/**
 * The particles that can reach some score in a district, which is a run of tiles. A tile then bounds only these, so the
 * cost of a pass hardly depends on the number of particles.
 */
final class Shortlist {
    static final int DISTRICT_TILES = 32;

    /** The first cut lies this far under the district's best bound. A tile that needs more lowers it. */
    private static final float FIRST_CUT_NATS = 3 * PointKernel.PRUNE_NATS;

    private final TileArithmetic arithmetic;
    private final PackedMixture all;
    private final Boxes districts;
    private final int[] indices;
    private final float[] bounds;
    private @Nullable PackedMixture room;
    private PackedMixture listed;
    private int district = -1;
    private float largest;
    private float cut = Float.NEGATIVE_INFINITY;

    Shortlist(TileArithmetic arithmetic, PackedMixture all, Boxes districts) {
        this.arithmetic = arithmetic;
        this.all = all;
        this.districts = districts;
        listed = all;
        indices = new int[all.size];
        bounds = new float[all.peaks.length];
    }

    /** The listed particles, in the order of their indices. */
    PackedMixture listed() {
        return listed;
    }

    /** The index of a listed particle. */
    int particle(int place) {
        return listed == all ? place : indices[place];
    }

    void enter(int next) {
        if (next != district && all.size > 2 * PackedMixture.PADDING) {
            district = next;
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
        int count = 0;
        for (int first = 0; first < all.size; first += Long.SIZE) {
            for (long bits = all.reaching(arithmetic, bounds, first, score); bits != 0; bits &= bits - 1) {
                indices[count++] = first + Long.numberOfTrailingZeros(bits);
            }
        }
        // A list of most of the particles would save less than it takes to gather.
        if (4 * count > 3 * all.size) {
            listed = all;
            cut = Float.NEGATIVE_INFINITY;
            return;
        }
        room = room == null ? new PackedMixture(all) : room;
        room.gather(all, indices, count);
        listed = room;
        cut = score;
    }
}
