package org.genmatter.internal.kernel;

import java.util.Arrays;

/** The plain twin of {@link VectorArithmetic}. */
final class ScalarArithmetic implements TileArithmetic {
    @Override
    public float bound(PackedMixture mixture, Boxes boxes, int tile, float[] bounds) {
        int d = mixture.dimensions;
        int box = tile * boxes.columns();
        float largest = Float.NEGATIVE_INFINITY;
        for (int l = 0; l < mixture.size; l++) {
            float bound = mixture.peaks[l];
            int entry = 0;
            for (int row = 0; row < mixture.blocks * d; row++) {
                float white = 0;
                float slack = 0;
                for (int c = row < d ? 0 : d; c <= row; c++) {
                    float weight = mixture.whiteners[entry++][l];
                    white += weight * (boxes.centres()[box + c] - mixture.means[c][l]);
                    slack += Math.abs(weight) * boxes.radii()[box + c];
                }
                float gap = Math.max(0, Math.abs(white) - slack);
                bound -= gap * gap;
            }
            for (int c = 2 * d; c < mixture.featureEnd; c++) {
                float gap =
                        Math.max(0, Math.abs(boxes.centres()[box + c] - mixture.means[c][l]) - boxes.radii()[box + c]);
                bound -= mixture.featureWeight * gap * gap;
            }
            bounds[l] = bound;
            largest = Math.max(largest, bound);
        }
        return largest;
    }

    @Override
    public boolean score(PackedMixture mixture, int particle, Tiles tiles, int tile, float[] scores, float[] best) {
        int d = mixture.dimensions;
        float[] row = mixture.rows[particle];
        Arrays.fill(scores, mixture.peaks[particle]);
        for (int block = 0; block < mixture.blocks; block++) {
            int start = block * mixture.blockWidth();
            int entry = start + 2 * d;
            for (int axis = 0; axis < d; axis++) {
                float[] white = new float[TILE];
                for (int j = 0; j <= axis; j++, entry++) {
                    float[] column = tiles.columns()[block * d + j];
                    for (int i = 0; i < TILE; i++) {
                        white[i] += row[entry] * (column[tile * TILE + i] - row[start + j] - row[start + d + j]);
                    }
                }
                for (int i = 0; i < TILE; i++) {
                    scores[i] -= white[i] * white[i];
                }
            }
        }
        for (int c = 2 * d; c < mixture.featureEnd; c++) {
            for (int i = 0; i < TILE; i++) {
                float residual = tiles.columns()[c][tile * TILE + i] - mixture.means[c][particle];
                scores[i] -= mixture.featureWeight * residual * residual;
            }
        }
        for (int i = 0; i < TILE; i++) {
            best[i] = scores[i] > best[i] ? scores[i] : best[i];
        }
        return competes(scores, best);
    }

    @Override
    public float min(float[] values) {
        float min = values[0];
        for (float value : values) {
            min = Math.min(min, value);
        }
        return min;
    }

    @Override
    public boolean competes(float[] scores, float[] best) {
        for (int i = 0; i < TILE; i++) {
            if (scores[i] - best[i] > -PointKernel.PRUNE_NATS) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void draw(float[][] scores, int rows, float[] best, float[] uniforms, int[] chosen) {
        for (int i = 0; i < TILE; i++) {
            float total = 0;
            for (int row = 0; row < rows; row++) {
                float below = scores[row][i] - best[i];
                total += below > -2 * PointKernel.PRUNE_NATS ? (float) Math.exp(below) : 0;
                scores[row][i] = total;
            }
            int row = 0;
            while (row < rows - 1 && scores[row][i] <= uniforms[i] * total) {
                row++;
            }
            chosen[i] = row;
        }
    }
}
