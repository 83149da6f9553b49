package org.genmatter.internal.core.settings;

import java.util.Map;
import java.util.Optional;

/** The keys that hold the model's sizes and hyperparameters. */
public final class ModelKeys {
    public static final Key<Optional<Integer>> DIMENSIONS = new Key<>(
            "model.dimensions",
            ValueType.integer(2, 3).orAuto(),
            "3",
            "The points' dimensions. auto takes 3 only where there is depth.");

    public static final Key<Integer> PARTICLES =
            new Key<>("model.particles", ValueType.integer(1, 20_000), "500", "L, the number of particles.");

    public static final Key<Integer> CLUSTERS =
            new Key<>("model.clusters", ValueType.integer(1, 250), "9", "K, the number of clusters at the start.");

    public static final Key<Integer> CLUSTERS_PER_OBJECT = new Key<>(
            "model.clusters-per-object",
            ValueType.integer(1, 50),
            "1",
            "The number of clusters that each object of a first-frame mask starts with.");

    public static final Key<Double> OBJECT_BOOST = new Key<>(
            "model.object-boost",
            ValueType.number(1, 1000),
            "1",
            "An object starts with this many times its area's share of the particles, and particle-rebirth keeps its edges as dense.");

    public static final Key<Boolean> HIERARCHY = new Key<>(
            "model.hierarchy",
            ValueType.FLAG,
            "true",
            "Whether there are clusters. false leaves out every move that needs them.");

    public static final Key<Double> FLAT_VARIANCE = new Key<>(
            "model.flat-variance",
            ValueType.POSITIVE,
            "1e6",
            "The variance of the particles' prior where there are no clusters.");

    public static final Key<Double> CLUSTER_CONCENTRATION =
            new Key<>("model.cluster-concentration", ValueType.POSITIVE, "1", "α, of the clusters' weights.");

    public static final Key<Double> PARTICLE_CONCENTRATION =
            new Key<>("model.particle-concentration", ValueType.POSITIVE, "1", "β, of the particles' weights.");

    public static final Key<Double> CLUSTER_MEAN_VARIANCE =
            new Key<>("model.cluster-mean-variance", ValueType.POSITIVE, "25", "σ_H², of the clusters' means.");

    public static final Key<Optional<Double>> VELOCITY_VARIANCE = new Key<>(
            "model.velocity-variance",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "σ_V², the slack between a particle's velocity and its cluster's motion. auto takes the first frame's.");

    public static final Key<Optional<Double>> FEATURE_VARIANCE = new Key<>(
            "model.feature-variance",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "σ_F², of a point's features about its particle's. auto takes the first frame's.");

    public static final Key<CovariancePrior> COVARIANCE_PRIOR = new Key<>(
            "model.covariance-prior",
            ValueType.choice(CovariancePrior.class),
            "mean-matched",
            "How each Ψ and ν follows from the first frame.");

    public static final Key<Double> OBJECTS_STICKINESS = new Key<>(
            "model.objects.stickiness",
            ValueType.number(0, 100),
            "0.65",
            "In object-labels, the weight of the last frame's labels.");

    public static final Key<Double> OBJECTS_LIKENESS = new Key<>(
            "model.objects.likeness",
            ValueType.number(0, 100),
            "0.8",
            "The weight of remembered particles that look alike.");

    public static final Key<Double> OBJECTS_MOTION = new Key<>(
            "model.objects.motion",
            ValueType.number(0, 100),
            "0.9",
            "The weight of the fit to the object's motion against the background's.");

    public static final Key<Double> OBJECTS_SMOOTHNESS = new Key<>(
            "model.objects.smoothness", ValueType.number(0, 100), "0", "The weight of the neighbours' labels.");

    public static final Key<Double> OBJECTS_DISCRIMINANT = new Key<>(
            "model.objects.discriminant",
            ValueType.number(0, 100),
            "0.3",
            "The weight of a linear discriminant, where there are features besides colour.");

    public static final Key<Integer> OBJECTS_MEMORY_FRAMES = new Key<>(
            "model.objects.memory-frames",
            ValueType.integer(0, 1000),
            "16",
            "For how many frames particles are remembered. An object's first ones always are.");

    public static final Key<Double> OBJECTS_SALIENCE = new Key<>(
            "model.objects.salience",
            ValueType.number(0, 100),
            "1",
            "In a particle's odds of moving, the weight of the particles that look like it.");

    public static final Key<Map<PixelTerm, Double>> OBJECTS_PIXEL_WEIGHTS = new Key<>(
            "model.objects.pixel-weights",
            ValueType.numberForEach(PixelTerm.class),
            "{}",
            "In object-pixels, the weight of each term. One that is left out is 0.");

    public static final Key<Map<MovingTerm, Double>> OBJECTS_MOVING_WEIGHTS = new Key<>(
            "model.objects.moving-weights",
            ValueType.numberForEach(MovingTerm.class),
            "{ bias = -3.95, world = -0.22, object = 0.51, plane = 0.6, plane-speed = 0.8, epipolar = 0.27, "
                    + "world-speed = -2.18, camera-speed = -0.99, border = -4.72, edge = 1.5, texture = 1.77, misfit = -0.07, "
                    + "gain = 0.27, clean-object = 1.61, clean-world = -1.25, parallax = 0.1, pooled-bias = 0.54, "
                    + "own = 0.37, near = 0.23, far = 0.64, cluster = 0.2, carried = 0.5 }",
            "In object-labels, the weight of each term of a particle's odds of moving. FitMovingWeights in engine/bench fits them.");

    public static final Key<Double> OBJECTS_GUIDED_SHARE = new Key<>(
            "model.objects.guided-share",
            ValueType.number(0, 100),
            "0.3",
            "The share of a pixel's own log odds that counts beside the segmenter's.");
    public static final Key<Double> PLACE_INERTIA = new Key<>(
            "model.place-inertia",
            ValueType.number(0, 1e6),
            "1",
            "In particle-means-lasting, how much a particle's predicted place counts, as a multiple of its points.");
    public static final Key<Double> FEATURE_INERTIA = new Key<>(
            "model.feature-inertia",
            ValueType.number(0, 1e6),
            "1",
            "The same for its last features, in particle-features-lasting.");
    public static final Key<Double> RIGID_FLOW_NOISE = new Key<>(
            "model.rigid.flow-noise",
            ValueType.POSITIVE,
            "0.0005",
            "In rigid-clusters, the error of the best flow, as a share of the square root of the image's area.");

    public static final Key<Double> RIGID_CLUSTER_COST = new Key<>(
            "model.rigid.cluster-cost", ValueType.number(0, 1e6), "10", "γ, the nats that each cluster costs.");

    public static final Key<Double> RIGID_BOND = new Key<>(
            "model.rigid.bond",
            ValueType.number(0, 100),
            "0.7",
            "The nats that two neighbouring particles gain by sharing a cluster.");

    public static final Key<Double> RIGID_SLOW_SHARE = new Key<>(
            "model.rigid.slow-share",
            ValueType.number(0, 1),
            "0.2",
            "It has no effect, and gives a warning. Its successor is model.objects.moving-weights.");

    public static final Key<Double> ROTATION_MAX_DEGREES =
            new Key<>("model.rotation.max-degrees", ValueType.number(0, 180), "10", "The largest candidate rotation.");

    public static final Key<Double> ROTATION_STEP_DEGREES =
            new Key<>("model.rotation.step-degrees", ValueType.POSITIVE, "1", "The spacing of candidate rotations.");

    public static final Key<Double> ROTATION_CONCENTRATION =
            new Key<>("model.rotation.concentration", ValueType.number(0, 1e9), "100", "κ, of the rotations' prior.");

    public static final Key<Axes> ROTATION_AXES = new Key<>(
            "model.rotation.axes",
            ValueType.choice(Axes.class),
            "all",
            "Whether candidates turn about every axis, or leave out roll as the authors' do.");

    public static final Key<Optional<Double>> TRANSLATION_RADIUS = new Key<>(
            "model.translation.radius",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "The largest candidate translation. auto takes three times the first frame's 99th percentile of speed.");

    public static final Key<Integer> TRANSLATION_RADII = new Key<>(
            "model.translation.radii",
            ValueType.integer(2, 10_000),
            "31",
            "The number of evenly spaced radii, zero included.");

    public static final Key<Double> TRANSLATION_STEP_DEGREES = new Key<>(
            "model.translation.step-degrees",
            ValueType.number(0.2, 90),
            "15",
            "The spacing of the candidates' directions.");

    public static final Key<Optional<Double>> TRANSLATION_DEVIATION = new Key<>(
            "model.translation.deviation",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "The standard deviation of the translations' prior. auto takes half the radius.");

    public static final Key<Double> OUTLIERS_WEIGHT = new Key<>(
            "model.outliers.weight",
            ValueType.number(0, 1e6),
            "0.1",
            "The outliers' weight, which is appended to the particles' weights.");

    public static final Key<OutlierDensity> OUTLIERS_DENSITY = new Key<>(
            "model.outliers.density",
            ValueType.choice(OutlierDensity.class),
            "point",
            "What an outlier's density is over. point adds uniform positions, directions and features, so that it compares with a particle's. speed is the paper's formula.");

    public static final Key<Double> OUTLIERS_SHAPE = new Key<>(
            "model.outliers.shape", ValueType.POSITIVE, "5", "The shape of the Gamma density of an outlier's speed.");

    public static final Key<Optional<Double>> OUTLIERS_RATE = new Key<>(
            "model.outliers.rate",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "Its rate. auto centres the density on three times the first frame's 99th percentile of speed.");

    /** The values of {@link #ROTATION_AXES}. */
    public enum Axes {
        ALL,
        NO_ROLL
    }

    /** The values of {@link #COVARIANCE_PRIOR}. */
    public enum CovariancePrior {
        /** Medians over all components, with Ψ scaled so that the prior's mean is the median covariance. */
        MEAN_MATCHED,
        /** Medians over all components, with Ψ the median covariance itself. */
        MEDIAN,
        /** As {@link #MEDIAN}, but over the first frame's regions only, and with ν from mean counts. */
        REGIONS
    }

    /** The values of {@link #OUTLIERS_DENSITY}. */
    public enum OutlierDensity {
        POINT,
        SPEED
    }

    private ModelKeys() {}
}
