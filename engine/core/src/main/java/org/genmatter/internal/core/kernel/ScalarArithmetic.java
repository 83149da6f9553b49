package org.genmatter.internal.core.kernel;

import java.util.Arrays;
import org.genmatter.internal.core.paper.PointKernel;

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
    public void range(float[] values, int from, int to, float[] ends) {
        float low = values[from];
        float high = low;
        for (int i = from; i < to; i++) {
            low = values[i] < low ? values[i] : low;
            high = values[i] > high ? values[i] : high;
        }
        ends[0] = low;
        ends[1] = high;
    }

    @Override
    public long reaching(float[] values, int from, float bar) {
        long bits = 0;
        for (int i = 0; i < TILE; i++) {
            bits |= values[from + i] >= bar ? 1L << i : 0;
        }
        return bits;
    }

    @Override
    public void score(PackedMixture mixture, int particle, float[] points, float[] scores) {
        int d = mixture.dimensions;
        float[] row = mixture.rows[particle];
        Arrays.fill(scores, mixture.peaks[particle]);
        for (int block = 0; block < mixture.blocks; block++) {
            int start = block * mixture.blockWidth();
            int entry = start + 2 * d;
            for (int axis = 0; axis < d; axis++) {
                float[] white = new float[TILE];
                Arrays.fill(white, row[start + d + axis]);
                for (int j = 0; j <= axis; j++, entry++) {
                    for (int i = 0; i < TILE; i++) {
                        white[i] += row[entry] * (points[(block * d + j) * TILE + i] - row[start + j]);
                    }
                }
                for (int i = 0; i < TILE; i++) {
                    scores[i] -= white[i] * white[i];
                }
            }
        }
        for (int c = 2 * d; c < mixture.featureEnd; c++) {
            for (int i = 0; i < TILE; i++) {
                float residual = points[c * TILE + i] - mixture.means[c][particle];
                scores[i] -= mixture.featureWeight * residual * residual;
            }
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
    public int raise(float[] scores, float[] best) {
        int competes = 0;
        for (int i = 0; i < TILE; i++) {
            best[i] = scores[i] > best[i] ? scores[i] : best[i];
            competes |= best[i] - scores[i] < PointKernel.PRUNE_NATS ? 1 : 0;
        }
        return competes;
    }

    @Override
    public long matching(int[] labels, int label, float[] mask) {
        long bits = 0;
        for (int i = 0; i < TILE; i++) {
            mask[i] = labels[i] == label ? 1 : 0;
            bits |= (long) mask[i] << i;
        }
        return bits;
    }

    @Override
    public void sum(float[] points, float[] mask, int dimensions, float[] pivot, float[] parts) {
        float[] residuals = new float[pivot.length];
        for (int i = 0; i < TILE; i++) {
            if (mask[i] == 0) {
                continue;
            }
            int at = i % PARTS;
            for (int c = 0; c < pivot.length; c++, at += PARTS) {
                residuals[c] = points[c * TILE + i] - pivot[c];
                parts[at] += residuals[c];
            }
            for (int row = 0; row < 2 * dimensions; row++) {
                for (int c = row - row % dimensions; c <= row; c++, at += PARTS) {
                    parts[at] += residuals[row] * residuals[c];
                }
            }
            for (int c = 2 * dimensions; c < pivot.length; c++) {
                parts[at] += residuals[c] * residuals[c];
            }
        }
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
