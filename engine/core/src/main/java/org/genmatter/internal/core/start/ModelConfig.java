package org.genmatter.internal.core.start;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.paper.RotationGrid;
import org.genmatter.internal.core.paper.TranslationGrid;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Settings;

/** The configured hyperparameters, with the rules that fill in the data-dependent ones from the first frame. */
public record ModelConfig(
        double clusterConcentration,
        double particleConcentration,
        double clusterMeanVariance,
        Optional<Double> velocityVariance,
        Optional<Double> featureVariance,
        ModelKeys.CovariancePrior scale,
        double floor,
        double outlierWeight,
        ModelKeys.OutlierDensity outlierDensity,
        double outlierShape,
        Optional<Double> outlierRate,
        Optional<Double> translationRadius,
        Optional<Double> translationDeviation,
        int translationRadii,
        double translationStep,
        IntFunction<RotationGrid> rotations) {
    private static final double NO_MOTION_PRIOR = 1e14;
    private static final int MAX_CANDIDATES = 2_000_000;

    /** A grid takes longer to build than a tiny video takes to track, and one chain after another wants the same. */
    private static final AtomicReference<Map.Entry<List<Object>, RotationGrid>> LAST_GRID = new AtomicReference<>();

    public static ModelConfig from(Settings settings) {
        return new ModelConfig(
                settings.get(ModelKeys.CLUSTER_CONCENTRATION),
                settings.get(ModelKeys.PARTICLE_CONCENTRATION),
                settings.get(ModelKeys.CLUSTER_MEAN_VARIANCE),
                settings.get(ModelKeys.HIERARCHY)
                        ? settings.get(ModelKeys.VELOCITY_VARIANCE)
                        : Optional.of(NO_MOTION_PRIOR),
                settings.get(ModelKeys.FEATURE_VARIANCE),
                settings.get(ModelKeys.COVARIANCE_PRIOR),
                settings.get(InferenceKeys.GUARDS_EIGENVALUE_FLOOR),
                settings.get(ModelKeys.OUTLIERS_WEIGHT),
                settings.get(ModelKeys.OUTLIERS_DENSITY),
                settings.get(ModelKeys.OUTLIERS_SHAPE),
                settings.get(ModelKeys.OUTLIERS_RATE),
                settings.get(ModelKeys.TRANSLATION_RADIUS),
                settings.get(ModelKeys.TRANSLATION_DEVIATION),
                settings.get(ModelKeys.TRANSLATION_RADII),
                Math.toRadians(settings.get(ModelKeys.TRANSLATION_STEP_DEGREES)),
                rotations(settings));
    }

    public Priors priors(Points points, State state, Partition partition) {
        int d = points.dimensions();
        Particles particles = state.particles();
        IntPredicate counts = k -> scale != ModelKeys.CovariancePrior.REGIONS
                || partition.regions()[k] > 0
                || partition.regions()[0] == 0;
        int[] someClusters =
                IntStream.range(0, state.clusters().size()).filter(counts).toArray();
        int[] someParticles = IntStream.range(0, particles.size())
                .filter(l -> counts.test(particles.clusters()[l]))
                .toArray();
        Points sample = points.thinned(1 + points.size() / 20_000, RandomKey.of(0));
        double[] speeds =
                IntStream.range(0, sample.size()).mapToDouble(sample::speed).toArray();
        // A still first frame says nothing of later speeds, so a tenth of a particle's width stands in.
        double width = Math.sqrt(Vectors.median(Arrays.stream(particles.covariances())
                .mapToDouble(shape -> Matrices.trace(shape.matrix()))
                .toArray()));
        double fast = Math.max(Vectors.quantile(speeds, 0.99), 0.1 * width);
        double radius = translationRadius.orElse(3 * fast);
        double spacing = radius / (translationRadii - 1);
        Priors.Features features = features(sample, state);
        Outliers bySpeed = Outliers.of(outlierWeight, outlierShape, outlierRate.orElse(outlierShape / (3 * fast)));
        return new Priors(
                clusterConcentration,
                particleConcentration,
                new Priors.Normal(
                        Vectors.medians(IntStream.range(0, sample.size())
                                .mapToObj(sample::position)
                                .toList()),
                        clusterMeanVariance),
                wishart(
                        state.clusters().covariances(),
                        Groups.sizes(particles.clusters(), state.clusters().size()),
                        someClusters),
                wishart(particles.covariances(), state.counts(), someParticles),
                wishart(particles.velocityCovariances(), state.counts(), someParticles),
                velocityVariance.orElse(rigidResidual(state) + spacing * spacing),
                rotations.apply(d),
                TranslationGrid.of(
                        d, radius, translationRadii, translationStep, translationDeviation.orElse(radius / 2)),
                features,
                outlierDensity == ModelKeys.OutlierDensity.SPEED
                        ? bySpeed
                        : bySpeed.spreadOver(
                                Outliers.Box.around(
                                        sample,
                                        Math.sqrt(2 * Math.PI * floor),
                                        Math.sqrt(2 * Math.PI * features.noiseVariance())),
                                d));
    }

    private Priors.InverseWishart wishart(Covariance[] covariances, int[] counts, int[] chosen) {
        double[] median = Vectors.medians(
                Arrays.stream(chosen).mapToObj(i -> covariances[i].matrix()).toList());
        int d = Matrices.size(median);
        double[] sizes = Arrays.stream(chosen).mapToDouble(i -> counts[i]).toArray();
        double degrees = Math.max(
                d + 2,
                Math.floor(
                        scale == ModelKeys.CovariancePrior.REGIONS
                                ? Arrays.stream(sizes).average().orElse(0)
                                : Vectors.median(sizes)));
        double[] sound = Matrices.clampEigenvalues(median, floor, 1e12);
        return new Priors.InverseWishart(
                Covariance.of(
                        scale == ModelKeys.CovariancePrior.MEAN_MATCHED
                                ? Vectors.scale(degrees - d - 1, sound)
                                : sound),
                degrees);
    }

    /** The mean squared gap, along one axis, between the particles' velocities and their clusters' motion. */
    private static double rigidResidual(State state) {
        Particles particles = state.particles();
        return IntStream.range(0, particles.size())
                        .mapToDouble(l -> Vectors.squaredDistance(
                                particles.velocities()[l],
                                state.clusters()
                                        .velocityAt(
                                                particles.clusters()[l],
                                                particles.means()[l])))
                        .average()
                        .orElse(0)
                / particles.means()[0].length;
    }

    private Priors.Features features(Points sample, State state) {
        int count = sample.featureCount();
        Moments moments = Moments.of(
                IntStream.range(0, sample.size()).mapToObj(sample::features).toList(), count);
        double[] covariance = moments.covariance();
        double[] variances = IntStream.range(0, count)
                .mapToDouble(i -> Math.max(1e-4, covariance[i * count + i]))
                .toArray();
        double within = IntStream.range(0, state.particles().size())
                        .mapToDouble(l ->
                                state.sums().featureScatter(l, state.particles().features()[l]))
                        .sum()
                / Arrays.stream(state.counts()).sum()
                / Math.max(1, count);
        return new Priors.Features(moments.mean(), variances, featureVariance.orElse(Math.max(1e-2, within)));
    }

    private static IntFunction<RotationGrid> rotations(Settings settings) {
        double reach = Math.toRadians(settings.get(ModelKeys.ROTATION_MAX_DEGREES));
        double step = Math.toRadians(settings.get(ModelKeys.ROTATION_STEP_DEGREES));
        double concentration = settings.get(ModelKeys.ROTATION_CONCENTRATION);
        ModelKeys.Axes axes = settings.get(ModelKeys.ROTATION_AXES);
        return d -> {
            if (4 * Math.pow(reach / step, d == 2 ? 1 : axes == ModelKeys.Axes.ALL ? 3 : 2) > MAX_CANDIDATES) {
                throw settings.invalid(
                        ModelKeys.ROTATION_STEP_DEGREES,
                        "large enough to give at most " + MAX_CANDIDATES + " candidates");
            }
            boolean full = d == 2 || axes == ModelKeys.Axes.ALL;
            List<Object> shape = List.of(d, full, reach, step, concentration);
            return LAST_GRID
                    .updateAndGet(last -> last != null && last.getKey().equals(shape)
                            ? last
                            : Map.entry(
                                    shape,
                                    full
                                            ? RotationGrid.full(d, reach, step, concentration)
                                            : RotationGrid.cap(reach, step, concentration)))
                    .getValue();
        };
    }
}
