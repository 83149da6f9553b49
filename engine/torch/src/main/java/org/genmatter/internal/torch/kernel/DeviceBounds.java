package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Particles;
import org.jspecify.annotations.Nullable;

/** Bounds every particle's score on tiles' boxes, by interval arithmetic in single precision. */
final class DeviceBounds {
    private final DeviceTiles tiles;

    /** The columns of position, and of velocity if that counts. */
    private final int active;

    /** The whiteners times √½, as [row, column, particle], and the means that they whiten, as [row, 1, particle]. */
    private final NDArray whiteners;

    private final NDArray absoluteWhiteners;
    private final NDArray whiteMeans;

    /** As [feature, 1, particle], if features count. */
    private final @Nullable NDArray featureMeans;

    /** As [1, particle]. */
    private final NDArray featureWeights;

    /** As [chain, particle]. Another chain's particles cannot compete. */
    private final NDArray peaks;

    DeviceBounds(List<Mixture> mixtures, DeviceTiles tiles) {
        this.tiles = tiles;
        int d = tiles.dimensions;
        int size = mixtures.stream().mapToInt(Mixture::size).sum();
        active = mixtures.stream().anyMatch(Mixture::velocity) ? 2 * d : d;
        float[][] weights = new float[active * active][size];
        float[][] white = new float[active][size];
        float[][] features = new float[tiles.columns - 2 * d][size];
        float[] halves = new float[size];
        float[][] peakValues = new float[mixtures.size()][size];
        for (int chain = 0, l = 0; chain < mixtures.size(); chain++) {
            Mixture mixture = mixtures.get(chain);
            Particles particles = mixture.particles();
            Arrays.fill(peakValues[chain], Float.NEGATIVE_INFINITY);
            for (int own = 0; own < mixture.size(); own++, l++) {
                peakValues[chain][l] = (float) Math.max(DeviceMixture.IMPOSSIBLE, mixture.logPeaks()[own]);
                halves[l] = (float) (0.5 * mixture.featurePrecision());
                pack(particles.covariances()[own], particles.means()[own], 0, l, weights, white);
                if (mixture.velocity()) {
                    pack(particles.velocityCovariances()[own], particles.velocities()[own], d, l, weights, white);
                }
                for (int f = 0; f < features.length; f++) {
                    features[f][l] = (float) particles.features()[own][f];
                }
            }
        }
        whiteners = tiles.manager.create(weights).reshape(active, active, size);
        absoluteWhiteners = whiteners.abs();
        whiteMeans = tiles.manager.create(white).expandDims(1);
        featureMeans = features.length > 0 && mixtures.stream().anyMatch(mixture -> mixture.featurePrecision() > 0)
                ? tiles.manager.create(features).expandDims(1)
                : null;
        featureWeights = tiles.manager.create(halves).expandDims(0);
        peaks = tiles.manager.create(peakValues);
    }

    /** An upper bound on each particle's score in each of a range of tiles, as [tile, particle]. */
    NDArray of(int from, int to) {
        NDArray centres = Slices.of(tiles.centres, 0, from, to);
        NDArray radii = Slices.of(tiles.radii, 0, from, to);
        NDArray white =
                Slices.of(centres, 1, 0, active).expandDims(0).matMul(whiteners).subi(whiteMeans);
        NDArray slack = Slices.of(radii, 1, 0, active).expandDims(0).matMul(absoluteWhiteners);
        NDArray chains = tiles.manager.create(
                Arrays.stream(tiles.chains, from, to).asLongStream().toArray());
        NDArray bounds = Slices.rows(peaks, chains).subi(squaredGaps(white, slack));
        return featureMeans == null
                ? bounds
                : bounds.subi(squaredGaps(featureMeans.sub(features(centres)), features(radii))
                        .muli(featureWeights));
    }

    private NDArray features(NDArray boxes) {
        return Slices.of(boxes, 1, 2L * tiles.dimensions, tiles.columns)
                .transpose()
                .expandDims(2);
    }

    private static NDArray squaredGaps(NDArray offsets, NDArray slack) {
        NDArray gaps = Activation.relu(offsets.abs().subi(slack));
        return gaps.muli(gaps).sum(new int[] {0});
    }

    private void pack(
            Covariance covariance, double[] mean, int first, int particle, float[][] weights, float[][] white) {
        double[] whitener = Vectors.scale(Math.sqrt(0.5), covariance.whitener());
        double[] whiteMean = Matrices.apply(whitener, mean);
        for (int i = 0; i < mean.length; i++) {
            white[first + i][particle] = (float) whiteMean[i];
            for (int j = 0; j <= i; j++) {
                weights[(first + i) * active + first + j][particle] = (float) whitener[i * mean.length + j];
            }
        }
    }
}
