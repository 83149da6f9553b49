package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import java.util.List;
import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.math.Covariance;

/**
 * The mixtures of one or more chains on the device, end to end. One more particle, with no weight, pads the lists of
 * candidates.
 *
 * <p>A score is a quadratic form in a point's offset from its tile's centre. Its coefficients are found in double
 * precision.
 */
final class DeviceMixture {
    static final double IMPOSSIBLE = -1e30;

    final int size;

    /** The index of each chain's first particle. */
    final int[] starts;

    /** The fewest particles that any chain has. */
    final int fewest;

    private final DeviceTiles tiles;

    /** The highest precision that any particle has along each column. */
    private final double[] sharpest;

    private final NDArray peaks;
    private final NDArray means;

    /** The precisions of position and of velocity, as [particle, block, row, column]. */
    private final NDArray precisions;

    private final NDArray quadratics;
    private final NDArray featurePrecisions;

    DeviceMixture(List<Mixture> mixtures, DeviceTiles tiles) {
        this.tiles = tiles;
        size = mixtures.stream().mapToInt(Mixture::size).sum();
        starts = new int[mixtures.size()];
        fewest = mixtures.stream().mapToInt(Mixture::size).min().orElseThrow();
        sharpest = new double[tiles.columns];
        int d = tiles.dimensions;
        double[][] peakValues = new double[size + 1][1];
        peakValues[size][0] = IMPOSSIBLE;
        double[][] featurePrecision = new double[size + 1][1];
        double[][] centres = new double[size + 1][tiles.columns];
        double[][] precision = new double[size + 1][2 * d * d];
        double[][] quadratic = new double[size + 1][d * (d + 1) + 1];
        for (int chain = 0, l = 0; chain < starts.length; chain++) {
            Mixture mixture = mixtures.get(chain);
            starts[chain] = l;
            for (int own = 0; own < mixture.size(); own++, l++) {
                peakValues[l][0] = Math.max(IMPOSSIBLE, mixture.logPeaks()[own]);
                centres[l] = mixture.particles().centre(own);
                featurePrecision[l][0] = mixture.featurePrecision();
                pack(mixture.particles().covariances()[own], 0, precision[l], quadratic[l]);
                if (mixture.velocity()) {
                    pack(mixture.particles().velocityCovariances()[own], 1, precision[l], quadratic[l]);
                }
                quadratic[l][d * (d + 1)] = -0.5 * mixture.featurePrecision();
            }
            for (int c = 2 * d; c < sharpest.length; c++) {
                sharpest[c] = Math.max(sharpest[c], mixture.featurePrecision());
            }
        }
        peaks = tiles.manager.create(peakValues);
        means = tiles.manager.create(centres);
        featurePrecisions = tiles.manager.create(featurePrecision);
        precisions = tiles.manager.create(precision).reshape(-1, 2, d, d);
        quadratics = tiles.manager.create(quadratic);
    }

    /** A tile's squared half-width in variances, at most. Its scores and sums lose that factor to cancellation. */
    double cancellation(int tile) {
        double sum = 0;
        for (int c = 0; c < sharpest.length; c++) {
            sum += sharpest[c] * tiles.hostRadii[tile][c] * tiles.hostRadii[tile][c];
        }
        return sum;
    }

    /** The candidates' scores as coefficients of {@link DeviceTiles#terms}, as [tile, candidate, term]. */
    NDArray coefficients(NDArray candidates, NDArray centres, DataType type) {
        NDArray offsets = Slices.rows(means, candidates)
                .subi(centres.toType(DataType.FLOAT64, false).expandDims(1));
        int d = tiles.dimensions;
        NDArray pulls = Slices.rows(precisions, candidates)
                .reshape(-1, d, d)
                .batchMatMul(Slices.of(offsets, 2, 0, 2L * d).reshape(-1, d, 1))
                .reshape(candidates.getShape().add(2L * d));
        NDArray linear = pulls.concat(
                Slices.of(offsets, 2, 2L * d, tiles.columns).mul(Slices.rows(featurePrecisions, candidates)), 2);
        NDArray constant = Slices.rows(peaks, candidates)
                .subi(offsets.muli(linear).sum(new int[] {2}, true).muli(0.5));
        return NDArrays.concat(new NDList(constant, linear, Slices.rows(quadratics, candidates)), 2)
                .toType(type, false);
    }

    private void pack(Covariance covariance, int block, double[] precision, double[] quadratic) {
        int d = tiles.dimensions;
        double[] inverse = covariance.precision();
        System.arraycopy(inverse, 0, precision, block * d * d, d * d);
        int term = block * d * (d + 1) / 2;
        for (int i = 0; i < d; i++) {
            sharpest[block * d + i] = Math.max(sharpest[block * d + i], inverse[i * d + i]);
            for (int j = 0; j <= i; j++) {
                quadratic[term++] = (i == j ? -0.5 : -1) * inverse[i * d + j];
            }
        }
    }
}
