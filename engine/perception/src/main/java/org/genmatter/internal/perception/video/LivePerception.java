package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.Estimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.formats.FloatImageFile;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.estimators.PrincipalComponents;
import org.genmatter.internal.perception.layers.FrameLayers;
import org.jspecify.annotations.Nullable;

/**
 * Perception for frames that arrive one at a time. What a stored video gets from all of its frames, the principal
 * components of its features, comes here from the first.
 */
public final class LivePerception implements AutoCloseable {
    private final Settings settings;
    private final PerceptionConfig config;
    private final Hardware hardware;
    private final @Nullable Camera camera;
    private final Map<Class<?>, Estimator> started = new HashMap<>();
    private final UnaryOperator<FloatImage> givenDepth = Depths.normalizer();
    private final UnaryOperator<FloatImage> estimatedDepth = Depths.inverter();
    private @Nullable UnaryOperator<FloatImage> reduction;
    private @Nullable ViewBuilder builder;
    private double firstMedian = Double.NaN;

    /** What one frame shows by itself. The picture has been shrunk to the working size. */
    public record Still(
            Size size, Picture picture, @Nullable FloatImage depth, List<FloatImage> features) {}

    /** The camera, if there is one, is in the pixels of the pictures as they are given. */
    public LivePerception(Settings settings, Hardware hardware, @Nullable Camera camera) {
        this.settings = settings;
        this.hardware = hardware;
        this.camera = camera;
        config = PerceptionConfig.from(settings);
        if (config.features().is(Origin.Kind.FILES)) {
            throw settings.invalid(
                    PerceptionKeys.FEATURES, "computed from the pictures, since a tracker reads no files");
        }
    }

    /** Looks at a picture, with the caller's depth if there is any. */
    public Still look(Picture given, @Nullable FloatImage depth) {
        Picture picture = OpenCv.resize(given, given.size().within(config.maxSide()));
        return new Still(given.size(), picture, depth(picture, depth), features(picture));
    }

    public FloatImage flow(Still from, Still to) {
        return estimator(PerceptionConfig.flowEstimator(settings)).flow(from.picture, to.picture);
    }

    /** The camera in the pixels of a frame's shrunk picture. */
    public Calibration camera(Still still) {
        Optional<Calibration> known = given(still);
        return config.camera(still.size, still.picture.size(), () -> known);
    }

    /** The median of the first depth that the caller gave, or one. */
    public double depthUnit() {
        return Double.isNaN(firstMedian) ? 1 : firstMedian;
    }

    /** Lifts a frame, given its forward flow, and the frame after it if that is known. */
    public View view(int frame, Still still, FloatImage flow, @Nullable Still next) {
        if (builder == null) {
            Optional<Calibration> known = given(still);
            builder = new ViewBuilder(config, still.size, still.size, () -> known);
        }
        return builder.view(frame, flow, still.depth, next == null ? null : next.depth, still.features);
    }

    @Override
    public void close() {
        started.values().forEach(Estimator::close);
        started.clear();
    }

    private Optional<Calibration> given(Still still) {
        Optional<Calibration> known = Optional.ofNullable(camera).map(Calibration::new);
        known.flatMap(given -> given.impossibleFor(still.size)).ifPresent(why -> {
            throw new BadInputException("The camera cannot be right: " + why);
        });
        return known;
    }

    private @Nullable FloatImage depth(Picture picture, @Nullable FloatImage given) {
        if (given != null && !config.depth().is(Origin.Kind.NONE)) {
            FloatImage known = given.map(FloatImageFile::depthOrHole);
            firstMedian = Double.isNaN(firstMedian) ? Depths.median(known) : firstMedian;
            return givenDepth.apply(known);
        }
        return config.depth().is(Origin.Kind.PLUGIN)
                ? estimatedDepth.apply(estimator(new ChosenEstimator<>(
                                DepthEstimator.class, config.depth().name(), settings))
                        .inverseDepth(picture))
                : null;
    }

    private List<FloatImage> features(Picture picture) {
        boolean learned = config.features().is(Origin.Kind.PLUGIN);
        List<FloatImage> features = new ArrayList<>();
        if (learned ? config.addColor() : !config.features().is(Origin.Kind.NONE)) {
            features.add(OpenCv.lab(picture).scaled(1 / FrameLayers.LAB_UNIT));
        }
        if (learned) {
            FloatImage raw = estimator(new ChosenEstimator<>(
                            FeatureExtractor.class, config.features().name(), settings))
                    .features(picture);
            if (reduction == null) {
                PrincipalComponents components =
                        PrincipalComponents.fit(Source.of(List.of(raw)), config.dinoComponents());
                ComponentScaling scaling =
                        ComponentScaling.of(config, () -> Source.of(List.of(components.project(raw))));
                reduction = image -> scaling.apply(components.project(image));
            }
            features.add(reduction.apply(raw));
        }
        return features;
    }

    private <T extends Estimator> T estimator(ChosenEstimator<T> chosen) {
        return chosen.kind().cast(started.computeIfAbsent(chosen.kind(), absent -> chosen.start(hardware)));
    }
}
