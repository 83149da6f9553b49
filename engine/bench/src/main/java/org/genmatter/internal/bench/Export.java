package org.genmatter.internal.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;

/** Writes a case for the peer: its inputs, and what our sampler makes of them, each array in a file of its own. */
record Export(Case problem, Location folder) {
    /** The peer's results are held against the scatter of this many of ours. */
    private static final int SEEDS = 24;

    private static final int TILE = 64;

    void write() {
        Priors priors = problem.priors();
        Points points = problem.points();
        folder.child("settings.json").write(problem.settings().canonical());
        // The peer gets the points in the order that our kernel puts them in, so that its tiles are as compact.
        Tiles tiles = new Tiles(points, TILE);
        array(
                "points",
                points.size(),
                n -> IntStream.range(0, points.columns().length)
                        .mapToDouble(c -> points.columns()[c][tiles.point(n)])
                        .toArray());
        array("uniforms", points.size(), n -> new double[] {RandomKey.of(0).uniform(tiles.point(n))});
        array("rotation_grid", priors.rotations().size(), priors.rotations()::candidate);
        array("rotation_prior", priors.rotations().size(), i ->
                new double[] {priors.rotations().logPrior(priors.rotations().candidate(i))});
        array("translation_grid", priors.translations().size(), priors.translations()::candidate);
        array("translation_prior", priors.translations().size(), i -> new double[] {
            priors.translations().logPrior(priors.translations().candidate(i))
        });
        Outliers outliers = priors.outliers();
        Map.of(
                        "cluster_centre",
                        priors.clusterMean().mean(),
                        "feature_means",
                        priors.features().means(),
                        "feature_variances",
                        priors.features().variances(),
                        "cluster_scale",
                        priors.clusterCovariance().scale().matrix(),
                        "velocity_scale",
                        priors.velocityCovariance().scale().matrix(),
                        "degrees",
                        new double[] {
                            priors.clusterCovariance().degrees(),
                            priors.velocityCovariance().degrees()
                        },
                        "variances",
                        new double[] {
                            priors.velocityVariance(), priors.features().noiseVariance()
                        },
                        "outliers",
                        new double[] {outliers.weight(), outliers.shape(), outliers.rate(), outliers.logConstant()})
                .forEach((name, values) -> array(name, 1, i -> values));
        variables(problem.state()).forEach((name, rows) -> array(name, rows.length, i -> rows[i]));
        expectations(tiles);
    }

    private void expectations(Tiles tiles) {
        try (PointKernel kernel = SimdKernel.create(Runtime.getRuntime().availableProcessors())) {
            SweepKernel java = new JavaSweep(kernel);
            int[] labels = kernel.load(problem.points())
                    .assign(
                            Mixture.of(
                                    problem.state().particles(),
                                    problem.priors().features(),
                                    problem.newFrame() ? Mixture.Evidence.INFLATED_VELOCITY : Mixture.Evidence.FULL,
                                    Outliers.NONE),
                            RandomKey.of(0))
                    .labels()
                    .get();
            array("expected_labels", labels.length, n -> new double[] {labels[tiles.point(n)]});
            List<Map<String, double[][]>> results = IntStream.range(0, SEEDS)
                    .mapToObj(seed -> variables(problem.step(problem.moves(), java, 1, seed)))
                    .toList();
            for (String name : results.get(0).keySet()) {
                array(
                        "expected_" + name,
                        SEEDS,
                        seed -> Arrays.stream(results.get(seed).get(name))
                                .flatMapToDouble(Arrays::stream)
                                .toArray());
            }
        }
    }

    private static Map<String, double[][]> variables(State state) {
        Particles particles = state.particles();
        Clusters clusters = state.clusters();
        Map<String, double[][]> variables = new HashMap<>(Map.of(
                "log_weights", new double[][] {particles.logWeights()},
                "memberships",
                        new double[][] {
                            Arrays.stream(particles.clusters()).asDoubleStream().toArray()
                        },
                "means", particles.means(),
                "covariances", matrices(particles.covariances()),
                "velocities", particles.velocities(),
                "velocity_covariances", matrices(particles.velocityCovariances()),
                "features", particles.features()));
        variables.putAll(Map.of(
                "cluster_log_weights", new double[][] {clusters.logWeights()},
                "cluster_means", clusters.means(),
                "cluster_covariances", matrices(clusters.covariances()),
                "rotations", clusters.rotations(),
                "translations", clusters.translations()));
        return variables;
    }

    private static double[][] matrices(Covariance[] covariances) {
        return Arrays.stream(covariances).map(Covariance::matrix).toArray(double[][]::new);
    }

    private void array(String name, int rows, IntFunction<double[]> row) {
        int width = row.apply(0).length;
        float[] values = new float[rows * width];
        for (int i = 0; i < rows; i++) {
            double[] source = row.apply(i);
            for (int c = 0; c < width; c++) {
                values[i * width + c] = (float) source[c];
            }
        }
        NumpyArray.write(folder.child(name + ".npz"), "values", new int[] {rows, width}, List.of(values));
    }
}
