package org.genmatter.internal.torch.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Categories;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Priors;

/** The chains' hyperparameters, under the names that the scripts use. Each chain has fitted its own. */
final class PriorTensors {
    /** The logarithm of no weight. It is finite, so that no count of zero times it is NaN. */
    static final double IMPOSSIBLE = -1e30;

    /** The table of outliers has a row for each kind of evidence, in this order, and then one for none. */
    static final List<Mixture.Evidence> OUTLIER_ROWS = List.of(Mixture.Evidence.values());

    private PriorTensors() {}

    /** The grids' candidates, which all chains share. */
    static Map<String, HostTensor> grids(Priors priors) {
        double[][] directions = priors.translations().directions();
        double[] logSizes = new double[priors.translations().shells() + 1];
        Arrays.fill(logSizes, 1, logSizes.length, Math.log(directions.length));
        return Map.of(
                "rotation_grid", HostTensor.rows(priors.rotations().size(), priors.rotations()::candidate),
                "directions", HostTensor.rows(directions.length, i -> directions[i]),
                "shell_log_sizes", new HostTensor(logSizes, logSizes.length));
    }

    /** The rest. The states say how many particles and clusters each chain has. */
    static Map<String, HostTensor> of(List<Priors> all, List<State> states) {
        int d = all.get(0).dimensions();
        int features = all.get(0).features().means().length;
        Map<String, HostTensor> tensors = new TreeMap<>();
        BiConsumer<String, ToDoubleFunction<Priors>> number = (name, value) ->
                tensors.put(name, HostTensor.byChain(all, priors -> new double[] {value.applyAsDouble(priors)}));
        number.accept("cluster_concentration", Priors::clusterConcentration);
        number.accept("particle_concentration", Priors::particleConcentration);
        number.accept("centre_precision", priors -> 1 / priors.clusterMean().variance());
        number.accept("velocity_precision", priors -> 1 / priors.velocityVariance());
        number.accept("rotation_concentration", priors -> priors.rotations().concentration());
        number.accept("translation_precision", priors -> priors.translations().priorPrecision());
        number.accept("spacing", priors -> priors.translations().spacing());
        number.accept("feature_noise_precision", priors -> 1 / priors.features().noiseVariance());
        number.accept("feature_log_peak", priors -> priors.features().logPeak());
        number.accept("log_total_weight", priors -> Math.log1p(priors.outliers().weight()));
        Map.<String, Function<Priors, Priors.InverseWishart>>of(
                        "cluster_whiteners", Priors::clusterCovariance,
                        "whiteners", Priors::particleCovariance,
                        "velocity_whiteners", Priors::velocityCovariance)
                .forEach((name, prior) -> {
                    number.accept(
                            name + "_degrees", priors -> prior.apply(priors).degrees());
                    tensors.put(
                            name + "_scale",
                            HostTensor.byChain(
                                    all, priors -> prior.apply(priors).scale().matrix(), d, d));
                });
        tensors.put(
                "centre", HostTensor.byChain(all, priors -> priors.clusterMean().mean(), d));
        tensors.put(
                "feature_means",
                HostTensor.byChain(all, priors -> priors.features().means(), features));
        tensors.put(
                "feature_precisions",
                HostTensor.byChain(
                        all,
                        priors -> Arrays.stream(priors.features().variances())
                                .map(variance -> 1 / variance)
                                .toArray(),
                        features));
        tensors.put("outliers", HostTensor.byChain(all, PriorTensors::outliers, OUTLIER_ROWS.size() + 1, 4));
        tensors.put(
                "constant",
                new HostTensor(
                        IntStream.range(0, all.size())
                                .mapToDouble(chain -> constant(all.get(chain), states.get(chain)))
                                .toArray(),
                        all.size(),
                        1));
        return tensors;
    }

    /** How many shells of translations can lie within reach of the best, for a cluster of even one particle. */
    static int window(Priors priors) {
        double reach = Math.sqrt(2 * Categories.NEGLIGIBLE_NATS * priors.velocityVariance());
        return (int) Math.min(
                priors.translations().shells(),
                1 + 2 * Math.ceil(reach / priors.translations().spacing()));
    }

    private static double[] outliers(Priors priors) {
        return Stream.concat(OUTLIER_ROWS.stream().map(priors.outliers()::over), Stream.of(Outliers.NONE))
                .flatMapToDouble(some -> DoubleStream.of(
                        Math.max(IMPOSSIBLE, Math.log(some.weight())), some.logConstant(), some.shape(), some.rate()))
                .toArray();
    }

    /** The terms of the joint density that no variable changes. */
    private static double constant(Priors priors, State state) {
        int d = priors.dimensions();
        double[] zero = new double[d];
        int clusters = state.clusters().size();
        int particles = state.particles().size();
        double ofCluster = logNormalizer(priors.clusterCovariance(), d)
                + Vectors.logNormal(zero, zero, priors.clusterMean().variance())
                + priors.translations().logPrior(zero)
                + priors.rotations().logPrior(new double[d * d]);
        double ofParticle = logNormalizer(priors.particleCovariance(), d)
                + logNormalizer(priors.velocityCovariance(), d)
                + Vectors.logNormal(zero, zero, priors.velocityVariance())
                + priors.features().logDensity(priors.features().means());
        return JointDensity.logDirichlet(priors.clusterConcentration(), new double[clusters])
                + JointDensity.logDirichlet(priors.particleConcentration(), new double[particles])
                + clusters * ofCluster
                + particles * ofParticle;
    }

    private static double logNormalizer(Priors.InverseWishart prior, int d) {
        return prior.logDensity(Covariance.isotropic(d, 1))
                + 0.5 * Matrices.trace(prior.scale().matrix());
    }
}
