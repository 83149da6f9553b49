package org.genmatter.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.ParticleSums;
import org.genmatter.internal.model.Particles;

/** The moments of a run of tiles, summed in vectors: a whole tile at a time, for each particle that it holds. */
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
    private final List<Partial> present = new ArrayList<>();

    /** One particle's sums, about its means as single precision has them. */
    private record Partial(int particle, float[] pivot, double[] origin, float[] parts, double[] row) {}

    ChunkSums(TileArithmetic arithmetic, Particles pivots) {
        this.arithmetic = arithmetic;
        this.pivots = pivots;
        dimensions = pivots.means()[0].length;
        byParticle = new Partial[pivots.size()];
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
                Partial partial = byParticle[label] == null ? open(label) : byParticle[label];
                partial.row[0] += Long.bitCount(own);
                arithmetic.sum(points, mask, dimensions, partial.pivot, partial.parts);
            }
        }
    }

    /** Adds up the parts, which the thread that summed them still has in its cache. */
    ChunkSums finish() {
        for (Partial partial : present) {
            for (int i = 1; i < partial.row.length; i++) {
                float even = 0;
                float odd = 0;
                for (int part = 0; part < PARTS; part += 2) {
                    even += partial.parts[(i - 1) * PARTS + part];
                    odd += partial.parts[(i - 1) * PARTS + part + 1];
                }
                partial.row[i] = even + odd;
            }
        }
        return this;
    }

    void addTo(ParticleSums total) {
        present.forEach(partial -> total.addRow(partial.particle, partial.row, partial.origin));
    }

    private Partial open(int particle) {
        double[] origin = pivots.centre(particle);
        float[] pivot = new float[origin.length];
        for (int c = 0; c < pivot.length; c++) {
            pivot[c] = (float) origin[c];
            origin[c] = pivot[c];
        }
        int width = ParticleSums.rowWidth(dimensions, pivot.length);
        byParticle[particle] = new Partial(particle, pivot, origin, new float[(width - 1) * PARTS], new double[width]);
        present.add(byParticle[particle]);
        return byParticle[particle];
    }
}
