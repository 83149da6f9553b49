package org.genmatter.internal.core.kernel;

import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;

/** The point kernel as the paper writes it: every point against every particle, in double precision. */
public final class ReferenceKernel implements PointKernel {
    @Override
    public Loaded load(Points points) {
        return (mixture, key) -> {
            int[] labels = IntStream.range(0, points.size())
                    .map(n -> draw(scores(mixture, points, n), key.uniform(n)))
                    .toArray();
            return Assignment.of(points, labels, mixture.particles(), mixture.outliers());
        };
    }

    @Override
    public String name() {
        return "reference";
    }

    /** A point's unnormalised log probability of each particle, and last of the outlier component. */
    public static double[] scores(Mixture mixture, Points points, int point) {
        Particles particles = mixture.particles();
        double[] position = points.position(point);
        double[] velocity = points.velocity(point);
        double[] features = points.features(point);
        double[] scores = new double[mixture.size() + 1];
        for (int l = 0; l < mixture.size(); l++) {
            Covariance shape = particles.covariances()[l];
            Covariance spread = particles.velocityCovariances()[l];
            scores[l] = mixture.logPeaks()[l]
                    + shape.logNormal(position, particles.means()[l])
                    - shape.logPeak()
                    + (mixture.velocity()
                            ? spread.logNormal(velocity, particles.velocities()[l]) - spread.logPeak()
                            : 0)
                    - 0.5
                            * mixture.featurePrecision()
                            * Vectors.squaredDistance(features, particles.features()[l]);
        }
        scores[mixture.size()] =
                Math.log(mixture.outliers().weight()) + mixture.outliers().logDensity(points.speed(point));
        return scores;
    }

    private static int draw(double[] scores, double uniform) {
        double total = Vectors.logSumExp(scores);
        double cumulative = 0;
        int index = 0;
        for (; index < scores.length - 1; index++) {
            cumulative += Math.exp(scores[index] - total);
            if (cumulative > uniform) {
                return index;
            }
        }
        return Assignment.OUTLIER;
    }
}
