package org.genmatter.internal.torch.kernel;

import java.util.List;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Particles;

/** All that a pass uploads, as two tables. */
final class MixtureTables {
    private static final double IMPOSSIBLE = -1e30;

    private MixtureTables() {}

    /**
     * The particles of one chain after another's. A row has the log peak, the chain, the features' precision, the
     * means, and the whitener of position and velocity together. A last particle with no weight and no chain pads the
     * lists of candidates.
     */
    static double[][] particles(List<Mixture> mixtures, int dimensions, int columns) {
        int moving = 2 * dimensions;
        double[][] rows =
                new double[mixtures.stream().mapToInt(Mixture::size).sum() + 1][3 + columns + moving * moving];
        for (int chain = 0, l = 0; chain < mixtures.size(); chain++) {
            Mixture mixture = mixtures.get(chain);
            Particles particles = mixture.particles();
            for (int own = 0; own < mixture.size(); own++, l++) {
                rows[l][0] = Math.max(IMPOSSIBLE, mixture.logPeaks()[own]);
                rows[l][1] = chain;
                rows[l][2] = mixture.featurePrecision();
                System.arraycopy(particles.centre(own), 0, rows[l], 3, columns);
                copyBlock(particles.covariances()[own], dimensions, rows[l], 3 + columns);
                if (mixture.velocity()) {
                    copyBlock(
                            particles.velocityCovariances()[own],
                            dimensions,
                            rows[l],
                            3 + columns + dimensions * (moving + 1));
                }
            }
        }
        rows[rows.length - 1][0] = IMPOSSIBLE;
        rows[rows.length - 1][1] = -1;
        return rows;
    }

    /** A row has the two halves of a chain's key, and its outlier component. */
    static double[][] chains(List<Mixture> mixtures, List<RandomKey> keys) {
        double[][] rows = new double[mixtures.size()][];
        for (int chain = 0; chain < rows.length; chain++) {
            long bits = keys.get(chain).bits();
            Outliers outliers = mixtures.get(chain).outliers();
            rows[chain] = new double[] {
                (int) (bits >> 32),
                (double) (bits & 0xffffffffL),
                Math.log(outliers.weight()),
                outliers.logConstant(),
                outliers.shape(),
                outliers.rate()
            };
        }
        return rows;
    }

    private static void copyBlock(Covariance covariance, int dimensions, double[] row, int corner) {
        double[] whitener = covariance.whitener();
        for (int i = 0; i < dimensions; i++) {
            System.arraycopy(whitener, i * dimensions, row, corner + 2 * dimensions * i, dimensions);
        }
    }
}
