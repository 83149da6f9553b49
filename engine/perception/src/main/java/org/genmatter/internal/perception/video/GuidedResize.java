package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.perception.estimators.Resize;
import org.genmatter.internal.perception.layers.FrameLayers;

/**
 * Joint bilateral upsampling (Kopf et al., SIGGRAPH 2007), which gives coarse features the picture's edges. A pixel
 * mixes the nine cells around it. Each counts by a tent in position, times (1 + d²)⁻² for the difference d between the
 * pixel's colour and the cell's mean.
 *
 * <p>The loops run along whole rows, so that the compiler can vectorise them.
 */
final class GuidedResize {
    /** The tent's half-width, in cells. */
    private static final float REACH = 1.5f;

    /** For Lab in units of {@link FrameLayers#LAB_UNIT}. Shading changes lightness more than hue. */
    private static final float[] CHANNEL_WEIGHTS = {0.44f, 1.78f, 1.78f};

    private final FloatImage coarse;
    private final FloatImage color;
    private final FloatImage cellColors;
    private final int width;

    /** One row of cells, shifted sideways and stretched to the picture's width. */
    private record Strip(int row, float[] tents, float[][] colors, float[][] features) {}

    private GuidedResize(FloatImage coarse, FloatImage color) {
        this.coarse = coarse;
        this.color = color;
        width = color.size().width();
        cellColors = cellMeans(color, coarse.size());
    }

    /** The features at the colour's size. Those that are no coarser than it are resized plainly. */
    static FloatImage of(FloatImage features, FloatImage color) {
        Size from = features.size();
        Size to = color.size();
        return from.width() < to.width() && from.height() < to.height()
                ? new GuidedResize(features, color).enlarged()
                : Resize.byCentres(features, to);
    }

    private FloatImage enlarged() {
        FloatImage result = FloatImage.zeros(color.size(), coarse.planes().length);
        int rows = coarse.size().height();
        int height = color.size().height();
        List<Strip> strips = new ArrayList<>();
        for (int y = 0, nextRow = 0; y < height; y++) {
            float position = (y + 0.5f) * rows / height - 0.5f;
            for (; nextRow < rows && nextRow < position + REACH; nextRow++) {
                for (int shift = -1; shift <= 1; shift++) {
                    strips.add(strip(nextRow, shift));
                }
            }
            strips.removeIf(strip -> strip.row <= position - REACH);
            mix(y, position, strips, result);
        }
        return result;
    }

    private void mix(int y, float position, List<Strip> strips, FloatImage result) {
        float[][] pixels = Arrays.stream(color.planes())
                .map(plane -> Arrays.copyOfRange(plane, y * width, (y + 1) * width))
                .toArray(float[][]::new);
        float[][] weights = new float[strips.size()][];
        float[] totals = new float[width];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weights(strips.get(i), pixels, REACH - Math.abs(strips.get(i).row - position));
            for (int x = 0; x < width; x++) {
                totals[x] += weights[i][x];
            }
        }
        float[] sums = new float[width];
        for (int c = 0; c < result.planes().length; c++) {
            Arrays.fill(sums, 0);
            for (int i = 0; i < weights.length; i++) {
                addProducts(weights[i], strips.get(i).features[c], sums);
            }
            divide(sums, totals);
            System.arraycopy(sums, 0, result.planes()[c], y * width, width);
        }
    }

    private static float[] weights(Strip strip, float[][] pixels, float tent) {
        float[] weights = new float[strip.tents.length];
        Arrays.fill(weights, 1);
        for (int c = 0; c < pixels.length; c++) {
            float[] own = pixels[c];
            float[] cells = strip.colors[c];
            float weight = CHANNEL_WEIGHTS[c];
            for (int x = 0; x < weights.length; x++) {
                weights[x] += weight * (own[x] - cells[x]) * (own[x] - cells[x]);
            }
        }
        for (int x = 0; x < weights.length; x++) {
            weights[x] = tent * strip.tents[x] / (weights[x] * weights[x]);
        }
        return weights;
    }

    private static void addProducts(float[] a, float[] b, float[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += a[x] * b[x];
        }
    }

    private static void divide(float[] values, float[] divisors) {
        for (int x = 0; x < values.length; x++) {
            values[x] /= divisors[x];
        }
    }

    private Strip strip(int row, int shift) {
        int columns = coarse.size().width();
        float[] tents = new float[width];
        int[] cells = new int[width];
        for (int x = 0; x < width; x++) {
            float position = (x + 0.5f) * columns / width - 0.5f;
            int column = Math.round(position) + shift;
            tents[x] = column < 0 || column >= columns ? 0 : REACH - Math.abs(column - position);
            cells[x] = coarse.size().clippedIndex(column, row);
        }
        return new Strip(row, tents, pick(cellColors, cells), pick(coarse, cells));
    }

    private static float[][] pick(FloatImage field, int[] cells) {
        float[][] picked = new float[field.planes().length][cells.length];
        for (int c = 0; c < picked.length; c++) {
            for (int x = 0; x < cells.length; x++) {
                picked[c][x] = field.planes()[c][cells[x]];
            }
        }
        return picked;
    }

    private static FloatImage cellMeans(FloatImage fine, Size cells) {
        Size size = fine.size();
        FloatImage means = FloatImage.zeros(cells, fine.planes().length);
        for (int cell = 0; cell < cells.area(); cell++) {
            int column = cell % cells.width();
            int row = cell / cells.width();
            int left = column * size.width() / cells.width();
            int right = (column + 1) * size.width() / cells.width();
            int top = row * size.height() / cells.height();
            int bottom = (row + 1) * size.height() / cells.height();
            for (int c = 0; c < fine.planes().length; c++) {
                float sum = 0;
                for (int y = top; y < bottom; y++) {
                    for (int x = left; x < right; x++) {
                        sum += fine.planes()[c][y * size.width() + x];
                    }
                }
                means.planes()[c][cell] = sum / ((right - left) * (bottom - top));
            }
        }
        return means;
    }
}
