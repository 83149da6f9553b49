package org.genmatter.internal.core.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.ParticleSums;
import org.genmatter.internal.core.paper.Particles;

/**
 * One thread's sums over a chunk, which is a run of tiles, and then over the next. They are taken in vectors: a whole
 * tile at a time, for each particle that it holds.
 */
final class ChunkSums {
    /** Chunks have a fixed size and are added in order, so the total does not depend on which thread took each. */
    static final int TILES = 2 * Shortlist.DISTRICT_TILES;

    private static final int TILE = TileArithmetic.TILE;
    private static final int PARTS = TileArithmetic.PARTS;

    private final TileArithmetic arithmetic;
    private final Particles pivots;
    private final int dimensions;
    private final int[] here = new int[TILE];
    private final float[] mask = new float[TILE];
    private final Partial[] byParticle;
    private final int[] counts;
    private final List<Partial> present = new ArrayList<>();

    /** One particle's sums so far, about its means as single precision has them. */
    private record Partial(int particle, float[] pivot, double[] origin, float[] parts) {}

    /** One particle's sums over a chunk, as {@link ParticleSums#addRow} takes them. */
    record Row(int particle, double[] values, double[] origin) {}

    ChunkSums(TileArithmetic arithmetic, Particles pivots) {
        this.arithmetic = arithmetic;
        this.pivots = pivots;
        dimensions = pivots.means()[0].length;
        byParticle = new Partial[pivots.size()];
        counts = new int[pivots.size()];
    }

    /** Adds a tile, given all its columns and the whole frame's labels by slot. */
    void add(int tile, float[] points, int[] labels) {
        int size = Math.min(TILE, labels.length - tile * TILE);
        System.arraycopy(labels, tile * TILE, here, 0, size);
        Arrays.fill(here, size, TILE, Assignment.OUTLIER);
        for (long left = -1; left != 0; ) {
            int label = here[Long.numberOfTrailingZeros(left)];
            long own = arithmetic.matching(here, label, mask);
            left &= ~own;
            if (label != Assignment.OUTLIER) {
                Partial partial = counts[label] == 0 ? open(label) : byParticle[label];
                counts[label] += Long.bitCount(own);
                arithmetic.sum(points, mask, dimensions, partial.pivot, partial.parts);
            }
        }
    }

    /** Ends the chunk by adding up its parts, while they are still in this thread's cache. */
    Row[] finish() {
        Row[] rows = new Row[present.size()];
        Arrays.setAll(rows, i -> close(present.get(i)));
        present.clear();
        return rows;
    }

    private Partial open(int particle) {
        if (byParticle[particle] == null) {
            double[] origin = pivots.centre(particle);
            float[] pivot = new float[origin.length];
            for (int c = 0; c < pivot.length; c++) {
                pivot[c] = (float) origin[c];
                origin[c] = pivot[c];
            }
            int moments = ParticleSums.rowWidth(dimensions, pivot.length) - 1;
            byParticle[particle] = new Partial(particle, pivot, origin, new float[moments * PARTS]);
        }
        present.add(byParticle[particle]);
        return byParticle[particle];
    }

    private Row close(Partial partial) {
        double[] values = new double[1 + partial.parts.length / PARTS];
        values[0] = counts[partial.particle];
        for (int i = 1; i < values.length; i++) {
            float even = 0;
            float odd = 0;
            for (int part = 0; part < PARTS; part += 2) {
                even += partial.parts[(i - 1) * PARTS + part];
                odd += partial.parts[(i - 1) * PARTS + part + 1];
            }
            values[i] = even + odd;
        }
        counts[partial.particle] = 0;
        Arrays.fill(partial.parts, 0);
        return new Row(partial.particle, values, partial.origin);
    }
}
