package org.genmatter.internal.core.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.ParticleSums;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;

/** K-means++ on positions and weighted velocities. Lloyd's steps are passes of the point kernel at a tiny variance. */
final class KMeans {
    private static final int MAX_STEPS = 15;
    /** Centres are found on at most this many points for each of them, and then every point is labelled. */
    private static final int POINTS_PER_CENTRE = 64;
    /** The kernel's variance, as a share of the mean squared distance to the seeds. */
    private static final double SHARPNESS = 1e-5;

    private KMeans() {}

    /** Labels the points from zero, with no gaps. There are fewer labels than asked for when points coincide. */
    static int[] labels(Points points, int count, double velocityWeight, RandomKey key) {
        int d = points.dimensions();
        float[][] columns = Arrays.copyOf(points.columns(), 2 * d);
        for (int c = d; c < 2 * d; c++) {
            columns[c] = columns[c].clone();
            for (int n = 0; n < points.size(); n++) {
                columns[c][n] *= (float) velocityWeight;
            }
        }
        Points all = new Points(d, columns, points.sites(), points.rowLength(), points.tiled());
        Points sample = all.thinned(Math.max(1, all.size() / (POINTS_PER_CENTRE * count)), key.child("sample"));
        Particles centres = seeds(sample, count, key.child("seeds").draws());
        try (PointKernel kernel = SimdKernel.create(1)) {
            PointKernel.Loaded loaded = kernel.load(sample);
            int[] counts = new int[0];
            for (int step = 0; step < MAX_STEPS; step++) {
                ParticleSums sums = loaded.assign(mixture(centres), key).sums();
                if (Arrays.equals(counts, sums.counts())) {
                    break;
                }
                counts = sums.counts();
                centres = centres.withMeans(IntStream.range(0, counts.length)
                                .mapToObj(l -> sums.positions(l).mean())
                                .toArray(double[][]::new))
                        .withVelocities(IntStream.range(0, counts.length)
                                .mapToObj(l -> sums.velocities(l).mean())
                                .toArray(double[][]::new));
            }
            return Groups.compact((sample.size() == all.size() ? loaded : kernel.load(all))
                    .assign(mixture(centres), key)
                    .labels()
                    .get());
        }
    }

    private static Mixture mixture(Particles centres) {
        return new Mixture(centres, centres.logWeights(), true, 0, Outliers.NONE);
    }

    private static Particles seeds(Points points, int count, Draws draws) {
        SeedDistances distances = new SeedDistances(points);
        List<Integer> seeds = new ArrayList<>(List.of(draws.index(points.size())));
        double total = distances.add(seeds.get(0));
        double spread = total;
        while (seeds.size() < count && total > 0) {
            int seed = distances.draw(draws.uniform());
            seeds.add(seed);
            spread = total;
            total = distances.add(seed);
        }
        Covariance[] sharp = new Covariance[seeds.size()];
        Arrays.fill(
                sharp, Covariance.isotropic(points.dimensions(), Math.max(1e-12, SHARPNESS * spread / points.size())));
        return new Particles(
                new double[sharp.length],
                new int[sharp.length],
                seeds.stream().map(points::position).toArray(double[][]::new),
                sharp,
                seeds.stream().map(points::velocity).toArray(double[][]::new),
                sharp,
                new double[sharp.length][0]);
    }
}
