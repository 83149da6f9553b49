package org.genmatter.internal.runtime.networks;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Estimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.jspecify.annotations.Nullable;

/** The networks of one chain. Each is started when it is first needed. */
public final class Networks implements AutoCloseable {
    private final Settings settings;
    private final Hardware hardware;
    private @Nullable Segmenter segmenter;
    private @Nullable FeatureExtractor pointFeatures;

    public Networks(Settings settings, Hardware hardware) {
        this.settings = settings;
        this.hardware = hardware;
    }

    public static ChosenEstimator<Segmenter> segmenter(Settings settings) {
        if (Plugins.find(Segmenter.class, Segmenter.SAM).isEmpty()) {
            throw new BadInputException(
                    "Clicks, boxes and the preset precise need org.genmatter:genmatter-torch on the class path");
        }
        return new ChosenEstimator<>(Segmenter.class, Segmenter.SAM, settings);
    }

    public Settings settings() {
        return settings;
    }

    public Segmenter segmenter() {
        if (segmenter == null) {
            segmenter = segmenter(settings).start(hardware);
        }
        return segmenter;
    }

    /** What recognises followed points, if the settings name anything. */
    public Optional<FeatureExtractor> pointFeatures() {
        Origin origin = settings.get(PerceptionKeys.POINT_FEATURES);
        if (pointFeatures == null && origin.is(Origin.Kind.PLUGIN)) {
            pointFeatures = new ChosenEstimator<>(FeatureExtractor.class, origin.name(), settings).start(hardware);
        }
        return Optional.ofNullable(pointFeatures);
    }

    @Override
    public void close() {
        Stream.of(segmenter, pointFeatures).filter(Objects::nonNull).forEach(Estimator::close);
    }
}
