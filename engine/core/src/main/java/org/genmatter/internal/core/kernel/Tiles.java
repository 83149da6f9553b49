package org.genmatter.internal.core.kernel;

import java.util.Arrays;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Points;
import org.jspecify.annotations.Nullable;

/** Points cut into compact tiles of equal size. The last tile is filled up with copies of its last point. */
public final class Tiles {
    private final Points points;
    private final int tileSize;
    /** The point that each slot holds, unless the points came in the order of their tiles. */
    private final int @Nullable [] order;

    private final float[][] columns;

    public Tiles(Points points, int tileSize) {
        this.points = points;
        this.tileSize = tileSize;
        if (points.tiled()) {
            order = null;
            columns = points.columns();
        } else {
            order = new TileOrder(points, tileSize).order();
            columns = points.select(order).columns();
        }
    }

    public Points points() {
        return points;
    }

    public int count() {
        return (points.size() + tileSize - 1) / tileSize;
    }

    /** The points' columns, by slot, without the filling. */
    float[][] columns() {
        return columns;
    }

    /** Copies a tile's leading columns end to end, as many as there is room for. */
    public void copy(int tile, float[] target) {
        int size = Math.min(tileSize, points.size() - tile * tileSize);
        for (int c = 0, at = 0; at < target.length; c++, at += tileSize) {
            System.arraycopy(columns[c], tile * tileSize, target, at, size);
            if (size < tileSize) {
                Arrays.fill(target, at + size, at + tileSize, target[at + size - 1]);
            }
        }
    }

    /** Writes the uniforms of the points in a run of slots. */
    public void uniforms(int firstSlot, RandomKey key, float[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] = key.uniform(order == null ? firstSlot + i : point(firstSlot + i));
        }
    }

    /** Each tile's bounding box. */
    Boxes boxes(TileArithmetic arithmetic, WorkerPool pool) {
        Boxes boxes = Boxes.empty(count(), columns.length);
        pool.share(columns.length, c -> {
            float[] ends = new float[2];
            for (int tile = 0; tile < count(); tile++) {
                arithmetic.range(columns[c], tile * tileSize, Math.min((tile + 1) * tileSize, points.size()), ends);
                boxes.set(tile, c, ends[0], ends[1]);
            }
        });
        return boxes;
    }

    /** Each slot's outlier log density. */
    public float[] outlierLogDensities(Outliers outliers) {
        float[] densities = new float[count() * tileSize];
        for (int slot = 0; slot < densities.length; slot++) {
            densities[slot] = (float) outliers.logDensity(points.speed(point(slot)));
        }
        return densities;
    }

    /** Puts labels that are listed by slot back into the points' order. */
    public int[] inPointOrder(int[] bySlot) {
        int[] labels = new int[points.size()];
        for (int slot = 0; slot < labels.length; slot++) {
            labels[point(slot)] = bySlot[slot];
        }
        return labels;
    }

    /** The point that a slot holds. */
    public int point(int slot) {
        int filled = Math.min(slot, points.size() - 1);
        return order == null ? filled : order[filled];
    }
}
