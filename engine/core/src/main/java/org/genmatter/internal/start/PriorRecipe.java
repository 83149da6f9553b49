package org.genmatter.internal.start;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genmatter.internal.math.Covariance;
import org.genmatter.internal.math.Groups;
import org.genmatter.internal.math.Matrices;
import org.genmatter.internal.math.Moments;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.Particles;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.model.Priors;
import org.genmatter.internal.model.RotationGrid;
import org.genmatter.internal.model.State;
import org.genmatter.internal.model.TranslationGrid;
import org.genmatter.internal.settings.Settings;

/** The configured hyperparameters, with the rules that fill in the data-dependent ones from the first frame. */
public final class PriorRecipe {
    private static final double NO_MOTION_PRIOR = 1e14;
    private static final int MAX_CANDIDATES = 2_000_000;

    /** Which turns the rotation grid holds in 3D. */
    public enum Axes {
        ALL,
        NO_ROLL
    }

    /** Where each Ψ and ν comes from. */
    public enum Scale {
        /** Medians over all components, with Ψ scaled so that the prior's mean is the median covariance. */
        MEAN_MATCHED,
        /** Medians over all components, with Ψ the median covariance itself. */
        MEDIAN,
        /** As {@link #MEDIAN}, but over the first frame's regions only, and with ν from mean counts. */
        REGIONS
    }

    private final double clusterConcentration;
    private final double particleConcentration;
    private final double clusterMeanVariance;
    private final OptionalDouble velocityVariance;
    private final OptionalDouble featureVariance;
    private final Scale scale;
    private final double floor;
    private final double outlierWeight;
    private final double outlierShape;
    private final OptionalDouble outlierRate;
    private final OptionalDouble translationRadius;
    private final OptionalDouble translationDeviation;
    private final int translationRadii;
    private final double translationStep;
    private final IntFunction<RotationGrid> rotations;

    public PriorRecipe(Settings settings) {
        clusterConcentration = settings.positive("model.cluster-concentration");
        particleConcentration = settings.positive("model.particle-concentration");
        clusterMeanVariance = settings.positive("model.cluster-mean-variance");
        velocityVariance = settings.flag("model.hierarchy")
                ? settings.positiveOrAuto("model.velocity-variance")
                : OptionalDouble.of(NO_MOTION_PRIOR);
        featureVariance = settings.positiveOrAuto("model.feature-variance");
        scale = settings.choice("model.covariance-prior", Scale.class);
        floor = settings.positive("inference.guards.eigenvalue-floor");
        outlierWeight = settings.number("model.outliers.weight", 0, 1e6);
        outlierShape = settings.positive("model.outliers.shape");
        outlierRate = settings.positiveOrAuto("model.outliers.rate");
        translationRadius = settings.positiveOrAuto("model.translation.radius");
        translationDeviation = settings.positiveOrAuto("model.translation.deviation");
        translationRadii = settings.integer("model.translation.radii", 2, 10_000);
        translationStep = Math.toRadians(settings.number("model.translation.step-degrees", 0.2, 90));
        rotations = rotations(settings);
    }

    public Priors of(Points points, State state, Partition partition) {
        int d = points.dimensions();
        Particles particles = state.particles();
        IntPredicate counts = k -> scale != Scale.REGIONS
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
                features(sample, state),
                Outliers.of(outlierWeight, outlierShape, outlierRate.orElse(outlierShape / (3 * fast))));
    }

    private Priors.InverseWishart wishart(Covariance[] covariances, int[] counts, int[] chosen) {
        double[] median = Vectors.medians(
                Arrays.stream(chosen).mapToObj(i -> covariances[i].matrix()).toList());
        int d = Matrices.size(median);
        double[] sizes = Arrays.stream(chosen).mapToDouble(i -> counts[i]).toArray();
        double degrees = Math.max(
                d + 2,
                Math.floor(
                        scale == Scale.REGIONS ? Arrays.stream(sizes).average().orElse(0) : Vectors.median(sizes)));
        double[] sound = Matrices.clampEigenvalues(median, floor, 1e12);
        return new Priors.InverseWishart(
                Covariance.of(scale == Scale.MEAN_MATCHED ? Vectors.scale(degrees - d - 1, sound) : sound), degrees);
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
        double reach = Math.toRadians(settings.number("model.rotation.max-degrees", 0, 180));
        double step = Math.toRadians(settings.positive("model.rotation.step-degrees"));
        double concentration = settings.number("model.rotation.concentration", 0, 1e9);
        Axes axes = settings.choice("model.rotation.axes", Axes.class);
        return d -> {
            if (4 * Math.pow(reach / step, d == 2 ? 1 : axes == Axes.ALL ? 3 : 2) > MAX_CANDIDATES) {
                throw settings.refusal(
                        "model.rotation.step-degrees",
                        "large enough to give at most " + MAX_CANDIDATES + " candidates");
            }
            return d == 2 || axes == Axes.ALL
                    ? RotationGrid.full(d, reach, step, concentration)
                    : RotationGrid.cap(reach, step, concentration);
        };
    }
}
