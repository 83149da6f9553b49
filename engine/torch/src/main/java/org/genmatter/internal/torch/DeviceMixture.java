package org.genmatter.internal.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.nn.Activation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.kernel.Mixture;
import org.genmatter.internal.math.Covariance;
import org.genmatter.internal.math.Vectors;

/**
 * The mixtures of one or more chains on the device, end to end. One more particle, with no weight, pads the lists of
 * candidates.
 */
final class DeviceMixture {
    private static final double IMPOSSIBLE = -1e30;
    /**
     * A tile wider than this many variances of some particle cancels too badly in single precision, even when centred.
     */
    private static final double SINGLE_PRECISION_VARIANCES = 1e5;

    final int size;
    final DataType scoreType;
    private final DeviceTiles tiles;
    private final boolean featuresCount;

    /** The index of each chain's first particle. */
    final int[] starts;

    /** The fewest particles that any chain has. */
    final int fewest;
    /** The columns of position, and of velocity if that counts. */
    private final int active;

    private final NDArray peaks;
    private final NDArray means;
    private final NDArray precisions;
    private final NDArray quadratics;
    private final NDArray whiteners;
    private final NDArray featurePrecisions;
    private final NDArray chains;

    DeviceMixture(List<Mixture> mixtures, DeviceTiles tiles) {
        this.tiles = tiles;
        int[] owners = IntStream.range(0, mixtures.size())
                .flatMap(chain -> IntStream.range(0, mixtures.get(chain).size()).map(l -> chain))
                .toArray();
        size = owners.length;
        starts = IntStream.range(0, mixtures.size())
                .map(chain -> ArrayUtils.indexOf(owners, chain))
                .toArray();
        fewest = mixtures.stream().mapToInt(Mixture::size).min().orElseThrow();
        featuresCount = mixtures.stream().anyMatch(mixture -> mixture.featurePrecision() > 0);
        int d = tiles.dimensions;
        active = mixtures.stream().anyMatch(Mixture::velocity) ? 2 * d : d;
        double[] peakValues = new double[size + 1];
        peakValues[size] = IMPOSSIBLE;
        double[] featurePrecision = new double[size + 1];
        double[][] centres = new double[size + 1][tiles.columns];
        double[][] precision = new double[size + 1][4 * d * d];
        double[][] quadratic = new double[size + 1][d * (d + 1) + 1];
        double[][] whitener = new double[size][active * active];
        for (int l = 0; l < size; l++) {
            Mixture mixture = mixtures.get(owners[l]);
            int own = l - starts[owners[l]];
            peakValues[l] = Math.max(IMPOSSIBLE, mixture.logPeaks()[own]);
            centres[l] = mixture.centre(own);
            featurePrecision[l] = mixture.featurePrecision();
            pack(mixture.particles().covariances()[own], 0, precision[l], quadratic[l], whitener[l]);
            if (mixture.velocity()) {
                pack(mixture.particles().velocityCovariances()[own], 1, precision[l], quadratic[l], whitener[l]);
            }
            quadratic[l][d * (d + 1)] = -0.5 * featurePrecision[l];
        }
        double cancellation = IntStream.range(0, tiles.columns)
                .mapToDouble(c -> Math.pow(tiles.widest(c), 2)
                        * (c < 2 * d
                                ? Arrays.stream(precision)
                                        .mapToDouble(row -> row[c * 2 * d + c])
                                        .max()
                                        .orElse(0)
                                : Vectors.max(featurePrecision)))
                .max()
                .orElse(0);
        scoreType = cancellation > SINGLE_PRECISION_VARIANCES ? DataType.FLOAT64 : DataType.FLOAT32;
        peaks = tiles.manager.create(peakValues).reshape(-1, 1);
        means = tiles.manager.create(centres);
        featurePrecisions = tiles.manager.create(featurePrecision).reshape(-1, 1);
        chains = tiles.manager
                .create(Arrays.stream(owners).asDoubleStream().toArray())
                .reshape(1, -1);
        precisions = tiles.manager.create(precision).reshape(-1, 2L * d, 2L * d);
        quadratics = tiles.manager.create(quadratic);
        whiteners = tiles.manager.create(whitener).reshape(size, active, active);
    }

    /**
     * An upper bound on each particle's score in each of some boxes, as [tile, particle]. Another chain's cannot
     * compete.
     */
    NDArray bounds(NDArray centres, NDArray radii, NDArray tileChains) {
        NDArray centre = Slices.of(means, 0, 0, size);
        NDArray origin = single(whiteners.matMul(Slices.of(centre, 1, 0, active).expandDims(2)))
                .transpose(1, 2, 0);
        NDArray rows = single(whiteners).transpose(1, 2, 0);
        NDArray white = Slices.of(centres, 1, 0, active)
                .expandDims(0)
                .matMul(rows)
                .subi(origin)
                .abs();
        NDArray gaps = Activation.relu(
                white.subi(Slices.of(radii, 1, 0, active).expandDims(0).matMul(rows.abs())));
        NDArray distances = gaps.muli(gaps).sum(new int[] {0});
        int firstFeature = 2 * tiles.dimensions;
        if (featuresCount && tiles.columns > firstFeature) {
            // The features' box is bounded by its sphere, so that all of them take one product.
            NDArray here = Slices.of(centres, 1, firstFeature, tiles.columns);
            NDArray there = single(Slices.of(centre, 1, firstFeature, tiles.columns));
            NDArray squares = here.matMul(there.transpose())
                    .muli(-2)
                    .addi(squaredLengths(here).muli(1 - 1e-5f))
                    .addi(squaredLengths(there).transpose());
            NDArray gap = Activation.relu(Activation.relu(squares)
                    .sqrt()
                    .subi(squaredLengths(Slices.of(radii, 1, firstFeature, tiles.columns))
                            .sqrt()));
            distances.addi(gap.muli(gap)
                    .muli(single(Slices.of(featurePrecisions, 0, 0, size)).transpose()));
        }
        NDArray bounds =
                distances.muli(-0.5f).addi(single(Slices.of(peaks, 0, 0, size)).transpose());
        return starts.length == 1
                ? bounds
                : NDArrays.where(
                        tileChains.eq(chains), bounds, bounds.zerosLike().addi(Float.NEGATIVE_INFINITY));
    }

    /** Each candidate's means less its tile's centre, as [tile, candidate, column] in double precision. */
    NDArray offsets(NDArray candidates, NDArray centres) {
        return Slices.rows(means, candidates)
                .sub(centres.toType(DataType.FLOAT64, false).expandDims(1));
    }

    /** The candidates' scores as coefficients of {@link DeviceTiles#quadraticTerms}, as [tile, candidate, term]. */
    NDArray coefficients(NDArray candidates, NDArray offsets) {
        int motion = 2 * tiles.dimensions;
        NDArray pulls = Slices.rows(precisions, candidates)
                .muli(Slices.of(offsets, 2, 0, motion).expandDims(2))
                .sum(new int[] {3});
        NDArray linear = pulls.concat(
                Slices.of(offsets, 2, motion, tiles.columns).mul(Slices.rows(featurePrecisions, candidates)), 2);
        NDArray constant = Slices.rows(peaks, candidates)
                .subi(linear.mul(offsets).sum(new int[] {2}, true).muli(0.5));
        return NDArrays.concat(new NDList(constant, linear, Slices.rows(quadratics, candidates)), 2)
                .toType(scoreType, false);
    }

    private void pack(Covariance covariance, int block, double[] precision, double[] quadratic, double[] whitener) {
        int d = tiles.dimensions;
        double[] inverse = covariance.precision();
        int term = block * d * (d + 1) / 2;
        for (int i = 0; i < d; i++) {
            System.arraycopy(inverse, i * d, precision, (block * d + i) * 2 * d + block * d, d);
            System.arraycopy(covariance.whitener(), i * d, whitener, (block * d + i) * active + block * d, d);
            for (int j = 0; j <= i; j++) {
                quadratic[term++] = (i == j ? -0.5 : -1) * inverse[i * d + j];
            }
        }
    }

    private static NDArray squaredLengths(NDArray rows) {
        return rows.square().sum(new int[] {1}, true);
    }

    private static NDArray single(NDArray array) {
        return array.toType(DataType.FLOAT32, false);
    }
}
