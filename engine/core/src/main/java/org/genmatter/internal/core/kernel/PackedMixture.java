package org.genmatter.internal.core.kernel;

import java.util.Arrays;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Particles;

/**
 * A mixture in single precision, one array over the particles for each parameter, padded to whole vectors.
 *
 * <p>A score is the peak minus the squared length of the whitened residual, so the whiteners include a factor √½.
 */
final class PackedMixture {
    /** The score of padding, and of particles with no weight. It is finite, so that differences are never NaN. */
    static final float IMPOSSIBLE = -1e37f;

    static final int PADDING = 64;

    int size;
    final int dimensions;

    /** The number of full-covariance blocks that count: position, and perhaps velocity. */
    final int blocks;
    /** One past the last feature column that counts. */
    final int featureEnd;

    final float featureWeight;

    /** The outlier component's log weight, less the ceiling. */
    final float outlierLogWeight;

    final float[] peaks;
    /** By column. */
    final float[][] means;
    /**
     * By particle, for scoring. Each block has its means, what rounding those took from the whitened residual (which
     * matters for a tiny particle far from the origin) and its whitener. The features' means follow.
     */
    final float[][] rows;
    /** By block, and then along the lower triangle's rows. */
    final float[][] whiteners;

    /** Packs a mixture whose outlier component scores at most the given value. */
    PackedMixture(Mixture mixture, double highestOutlierScore) {
        // This is taken off every score, which makes them all negative.
        double ceiling = 1 + Math.max(highestOutlierScore, Vectors.max(mixture.logPeaks()));
        outlierLogWeight = (float) (Math.log(mixture.outliers().weight()) - ceiling);
        Particles particles = mixture.particles();
        size = mixture.size();
        dimensions = particles.means()[0].length;
        blocks = mixture.velocity() ? 2 : 1;
        featureEnd =
                2 * dimensions + (mixture.featurePrecision() > 0 ? particles.features()[0].length : 0);
        featureWeight = (float) (0.5 * mixture.featurePrecision());
        peaks = new float[(size + PADDING - 1) / PADDING * PADDING];
        Arrays.fill(peaks, IMPOSSIBLE);
        means = new float[featureEnd][peaks.length];
        rows = new float[size][2 * blockWidth() + featureEnd - 2 * dimensions];
        whiteners = new float[dimensions * (dimensions + 1)][peaks.length];
        for (int l = 0; l < size; l++) {
            peaks[l] = (float) Math.max(IMPOSSIBLE, mixture.logPeaks()[l] - ceiling);
            double[] centre = particles.centre(l);
            for (int c = 0; c < featureEnd; c++) {
                means[c][l] = (float) centre[c];
            }
            for (int c = 2 * dimensions; c < featureEnd; c++) {
                rows[l][2 * (blockWidth() - dimensions) + c] = means[c][l];
            }
            pack(l, 0, centre, particles.covariances()[l]);
            pack(l, 1, centre, particles.velocityCovariances()[l]);
        }
    }

    /** Room for some of another's particles, with none yet. */
    PackedMixture(PackedMixture like) {
        outlierLogWeight = like.outlierLogWeight;
        dimensions = like.dimensions;
        blocks = like.blocks;
        featureEnd = like.featureEnd;
        featureWeight = like.featureWeight;
        peaks = new float[like.peaks.length];
        means = new float[featureEnd][peaks.length];
        rows = new float[0][];
        whiteners = new float[like.whiteners.length][peaks.length];
    }

    /** Takes what a bound needs of the listed particles. */
    void gather(PackedMixture from, int[] indices, int count) {
        size = count;
        gather(from.peaks, indices, peaks);
        Arrays.fill(peaks, size, (size + PADDING - 1) / PADDING * PADDING, IMPOSSIBLE);
        for (int c = 0; c < means.length; c++) {
            gather(from.means[c], indices, means[c]);
        }
        for (int entry = 0; entry < whiteners.length; entry++) {
            gather(from.whiteners[entry], indices, whiteners[entry]);
        }
    }

    private void gather(float[] source, int[] indices, float[] target) {
        for (int l = 0; l < size; l++) {
            target[l] = source[indices[l]];
        }
    }

    /** A bit for each of the next 64 particles, set where its bound reaches a score. */
    long reaching(TileArithmetic arithmetic, float[] bounds, int first, float score) {
        return arithmetic.reaching(bounds, first, score) & (-1L >>> Math.max(0, first + Long.SIZE - size));
    }

    /** The length of a block's part of a row. */
    int blockWidth() {
        return dimensions * (dimensions + 5) / 2;
    }

    private void pack(int particle, int block, double[] centre, Covariance covariance) {
        float[] row = rows[particle];
        int start = block * blockWidth();
        int entry = 0;
        for (int i = 0; i < dimensions; i++) {
            row[start + i] = (float) centre[block * dimensions + i];

            for (int j = 0; j <= i; j++, entry++) {
                float weight = (float) (Math.sqrt(0.5) * covariance.whitener()[i * dimensions + j]);
                whiteners[block * whiteners.length / 2 + entry][particle] = weight;
                row[start + 2 * dimensions + entry] = weight;
                row[start + dimensions + i] += (float) (weight * (row[start + j] - centre[block * dimensions + j]));
            }
        }
    }
}
