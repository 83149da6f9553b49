package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.perception.estimators.Resize;
import org.jspecify.annotations.Nullable;

/** Brings a frame's flow, depth and features, each at its own size, onto one grid, and lifts them. */
final class ViewBuilder {
    private final PerceptionConfig config;
    private final Size grid;
    private final Lift lift;

    /**
     * A builder for frames whose flow has the given size.
     *
     * @param size that of the pictures
     * @param camera gives their camera, where that is known
     */
    ViewBuilder(PerceptionConfig config, Size flowSize, Size size, Supplier<Optional<Calibration>> camera) {
        this.config = config;
        grid = config.gridFor(flowSize);
        lift = new Lift(grid, config.camera(size, grid, camera), config);
    }

    /** Where there are two images of features, the first is colour. */
    View view(
            int frame,
            FloatImage flow,
            @Nullable FloatImage depth,
            @Nullable FloatImage nextDepth,
            List<FloatImage> features) {
        FloatImage onGrid = fit(flow);
        if (config.rescaleFlow() && !grid.equals(flow.size())) {
            onGrid = onGrid.scaled(
                    (double) grid.width() / flow.size().width(),
                    (double) grid.height() / flow.size().height());
        }
        List<FloatImage> fitted = new ArrayList<>();
        for (FloatImage image : features) {
            fitted.add(
                    config.guideFeatures() && !fitted.isEmpty() ? GuidedResize.of(image, fitted.get(0)) : fit(image));
        }
        List<float[]> planes =
                fitted.stream().flatMap(image -> Arrays.stream(image.planes())).toList();
        return depth == null
                ? lift.flat(frame, onGrid, planes)
                : lift.deep(frame, onGrid, fit(depth), nextDepth == null ? null : fit(nextDepth), planes);
    }

    private FloatImage fit(FloatImage image) {
        return config.grid() > 0 ? Resize.byCorners(image, grid) : Resize.byCentres(image, grid);
    }
}
