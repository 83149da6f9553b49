package org.genmatter.internal.kernel;

import java.util.Arrays;
import org.genmatter.internal.math.Covariance;
import org.genmatter.internal.model.Particles;

/**
 * A mixture in single precision, one array over the particles for each parameter, padded to whole vectors.
 *
 * <p>A score is the peak minus the squared length of the whitened residual, so the whiteners include a factor √½.
 */
final class PackedMixture {
    /** The score of padding, and of particles with no weight. It is finite, so that differences are never NaN. */
    static final float IMPOSSIBLE = -1e37f;

    private static final int PADDING = 64;

    final int size;
    final int dimensions;
    /** The number of full-covariance blocks that count: position, and perhaps velocity. */
    final int blocks;
    /** One past the last feature column that counts. */
    final int featureEnd;

    final float featureWeight;
    final float[] peaks;
    /** By column. */
    final float[][] means;
    /** What rounding took from the means, which matters for a tiny particle far from the origin. */
    final float[][] remainders;
    /** By block, and then along the lower triangle's rows. */
    final float[][] whiteners;

    PackedMixture(Mixture mixture) {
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
        remainders = new float[2 * dimensions][peaks.length];
        whiteners = new float[dimensions * (dimensions + 1)][peaks.length];
        for (int l = 0; l < size; l++) {
            peaks[l] = (float) Math.max(IMPOSSIBLE, mixture.logPeaks()[l]);
            double[] centre = mixture.centre(l);
            for (int c = 0; c < featureEnd; c++) {
                means[c][l] = (float) centre[c];
            }
            for (int c = 0; c < remainders.length; c++) {
                remainders[c][l] = (float) (centre[c] - means[c][l]);
            }
            pack(l, 0, particles.covariances()[l]);
            pack(l, whiteners.length / 2, particles.velocityCovariances()[l]);
        }
    }

    private void pack(int particle, int firstEntry, Covariance covariance) {
        int entry = firstEntry;
        for (int i = 0; i < dimensions; i++) {
            for (int j = 0; j <= i; j++) {
                whiteners[entry++][particle] =
                        (float) (Math.sqrt(0.5) * covariance.whitener()[i * dimensions + j]);
            }
        }
    }
}
