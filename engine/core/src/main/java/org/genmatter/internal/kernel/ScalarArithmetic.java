package org.genmatter.internal.kernel;

/** The plain twin of {@link VectorArithmetic}. */
final class ScalarArithmetic implements TileArithmetic {
    @Override
    public float bound(PackedMixture mixture, Tiles tiles, int tile, float[] bounds) {
        int d = mixture.dimensions;
        int box = tile * tiles.columns().length;
        float largest = Float.NEGATIVE_INFINITY;
        for (int l = 0; l < mixture.size; l++) {
            float bound = mixture.peaks[l];
            int entry = 0;
            for (int row = 0; row < mixture.blocks * d; row++) {
                float white = 0;
                float slack = 0;
                for (int c = row < d ? 0 : d; c <= row; c++) {
                    float weight = mixture.whiteners[entry++][l];
                    white += weight * (tiles.centres()[box + c] - mixture.means[c][l]);
                    slack += Math.abs(weight) * tiles.radii()[box + c];
                }
                float gap = Math.max(0, Math.abs(white) - slack);
                bound -= gap * gap;
            }
            for (int c = 2 * d; c < mixture.featureEnd; c++) {
                float gap =
                        Math.max(0, Math.abs(tiles.centres()[box + c] - mixture.means[c][l]) - tiles.radii()[box + c]);
                bound -= mixture.featureWeight * gap * gap;
            }
            bounds[l] = bound;
            largest = Math.max(largest, bound);
        }
        return largest;
    }

    @Override
    public void score(PackedMixture mixture, int particle, Tiles tiles, int tile, float[] scores, float[] best) {
        int d = mixture.dimensions;
        float[][] columns = tiles.columns();
        for (int i = 0; i < TILE; i++) {
            int slot = tile * TILE + i;
            float score = mixture.peaks[particle];
            int entry = 0;
            for (int row = 0; row < mixture.blocks * d; row++) {
                float white = 0;
                for (int c = row < d ? 0 : d; c <= row; c++) {
                    white += mixture.whiteners[entry++][particle]
                            * (columns[c][slot] - mixture.means[c][particle] - mixture.remainders[c][particle]);
                }
                score -= white * white;
            }
            for (int c = 2 * d; c < mixture.featureEnd; c++) {
                float residual = columns[c][slot] - mixture.means[c][particle];
                score -= mixture.featureWeight * residual * residual;
            }
            scores[i] = Math.max(score, PackedMixture.IMPOSSIBLE);
            best[i] = Math.max(best[i], scores[i]);
        }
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
    public void draw(float[][] scores, int rows, float[] best, float[] uniforms, float[] chosen) {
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
