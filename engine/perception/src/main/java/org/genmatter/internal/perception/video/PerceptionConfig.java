package org.genmatter.internal.perception.video;

import java.util.Optional;
import java.util.function.Supplier;
import org.genmatter.api.Camera;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.estimators.DisFlow;

/** The settings that say how a video becomes points. */
public record PerceptionConfig(
        Origin flow,
        Origin depth,
        Origin features,
        InferenceKeys.Init init,
        Origin proposals,
        PerceptionKeys.Motion motion,
        PerceptionKeys.Dots dots,
        int grid,
        int maxSide,
        boolean rescaleFlow,
        boolean lastFrame,
        boolean rescaleDino,
        double dinoScale,
        int dinoComponents,
        boolean addColor,
        boolean guideFeatures,
        Optional<Double> focalLength,

        double depthNoise,
        double maxSpeed,
        double maxDepthChange,
        Optional<Integer> dimensions) {
    public static PerceptionConfig from(Settings settings) {
        return new PerceptionConfig(
                settings.get(PerceptionKeys.FLOW),
                settings.get(PerceptionKeys.DEPTH),
                settings.get(PerceptionKeys.FEATURES),
                settings.get(InferenceKeys.INIT),
                settings.get(PerceptionKeys.PROPOSALS),
                settings.get(PerceptionKeys.MOTION_PROPOSAL),
                settings.get(PerceptionKeys.DOTS),
                settings.get(PerceptionKeys.GRID),
                settings.get(PerceptionKeys.MAX_SIDE),
                settings.get(PerceptionKeys.RESCALE_FLOW),
                settings.get(PerceptionKeys.LAST_FRAME),
                settings.get(PerceptionKeys.RESCALE_DINO),
                settings.get(PerceptionKeys.DINO_SCALE),
                settings.get(PerceptionKeys.DINO_COMPONENTS),
                settings.get(PerceptionKeys.ADD_COLOR),
                settings.get(PerceptionKeys.GUIDE_FEATURES),
                settings.get(PerceptionKeys.FOCAL_LENGTH),
                settings.get(PerceptionKeys.DEPTH_NOISE),
                settings.get(PerceptionKeys.MAX_SPEED),
                settings.get(PerceptionKeys.MAX_DEPTH_CHANGE),
                settings.get(ModelKeys.DIMENSIONS));
    }

    /** The number of dimensions for a scene with or without depth. */
    public int dimensions(boolean hasDepth) {
        return dimensions.orElse(hasDepth ? 3 : 2);
    }

    /** The flow estimator, for footage whose flow does not come from files. */
    public static ChosenEstimator<FlowEstimator> flowEstimator(Settings settings) {
        Origin origin = settings.get(PerceptionKeys.FLOW);
        return new ChosenEstimator<>(
                FlowEstimator.class, origin.is(Origin.Kind.PLUGIN) ? origin.name() : DisFlow.NAME, settings);
    }

    /** The grid of the points, for flow of some size. */
    Size gridFor(Size flow) {
        return grid > 0 ? new Size(grid, grid) : flow.within(maxSide);
    }

    /** The camera on some grid, given the size of the pictures and what gives their own camera, where that is known. */
    Calibration camera(Size size, Size onto, Supplier<Optional<Calibration>> known) {
        return (focalLength.isEmpty() ? known.get() : Optional.<Calibration>empty())
                .map(camera -> camera.resized(size, onto))
                .orElseGet(() -> new Calibration(
                        Camera.centred(onto, focalLength.orElse(13.0 / 24 * Math.max(onto.width(), onto.height())))));
    }
}
