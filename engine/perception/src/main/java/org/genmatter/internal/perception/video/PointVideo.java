package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.estimators.Resize;
import org.genmatter.internal.perception.layers.FrameLayers;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.jspecify.annotations.Nullable;

/**
 * The authors' preprocessed DAVIS videos: positions, velocities and colours in one archive, and features in another.
 */
public record PointVideo(Location motion, @Nullable Location features, FirstFrame declared) implements Video {
    /** The authors' focal length, as a share of the width. */
    private static final double FOCAL = 520.0 / 960;

    @Override
    public List<Location> primaryFiles() {
        return List.of(motion);
    }

    @Override
    public List<Location> otherFiles() {
        return Stream.concat(Stream.ofNullable(features), declared.files().stream())
                .toList();
    }

    @Override
    public Optional<FirstFrame> firstFrame() {
        return Optional.of(declared);
    }

    @Override
    public Video withoutMask() {
        return new PointVideo(motion, features, declared.withoutMask());
    }

    @Override
    public String inputs(Settings settings) {
        PerceptionConfig plan = PerceptionConfig.from(settings);
        return "flow=files depth=" + (plan.depth().is(Origin.Kind.NONE) ? "none" : "files") + " features="
                + (usesFeatures(plan) ? "files" : usesColor(plan) ? "color" : "none");
    }

    @Override
    public List<Layer> layers(Settings settings) {
        PerceptionConfig plan = PerceptionConfig.from(settings);
        if (plan.flow().is(Origin.Kind.PLUGIN) || plan.depth().is(Origin.Kind.PLUGIN) || plan.grid() > 0) {
            throw motion.invalid(
                    "these points are already lifted, so perception.flow, perception.depth and perception.grid cannot compute them again");
        }
        if (usesFeatures(plan) && features == null) {
            throw motion.invalid(
                    "perception.features = " + plan.features().name() + " needs its DINO archive, which is missing");
        }
        if (usesFeatures(plan) && features != null && !features.isFile()) {
            throw features.invalid("there is no such file, though the dataset has features for other videos");
        }
        return List.of();
    }

    @Override
    public Source<View> open(Settings settings, LayerProvider provider) {
        PerceptionConfig plan = PerceptionConfig.from(settings);
        Map<String, Source<FloatImage>> arrays = new HashMap<>();
        BiFunction<Location, String, Source<FloatImage>> array =
                (file, name) -> arrays.computeIfAbsent(name, absent -> FloatImageFiles.stack(file, name, false));
        Map<Size, Lift> lifts = new HashMap<>();
        AtomicInteger frame = new AtomicInteger();
        Source<View> views = () -> {
            FloatImage positions = array.apply(motion, "points_3d").next();
            if (positions == null) {
                return null;
            }
            FloatImage velocities = array.apply(motion, "motion_vectors_3d")
                    .require(motion + ": motion_vectors_3d has fewer frames than points_3d");
            if (positions.planes().length != 3
                    || velocities.planes().length != 3
                    || !velocities.size().equals(positions.size())) {
                throw motion.invalid(
                        "points_3d and motion_vectors_3d must both have the shape (frames, height, width, 3)");
            }
            Size grid = positions.size();
            List<float[]> planes = new ArrayList<>();
            if (usesColor(plan)) {
                planes.addAll(Arrays.asList(Resize.byCentres(
                                lab(array.apply(motion, "colors").require(motion + ": colors has too few frames")),
                                grid)
                        .planes()));
            }
            if (usesFeatures(plan) && features != null) {
                planes.addAll(Arrays.asList(Resize.byCentres(
                                array.apply(features, "pca_features_unnormalized")
                                        .require(features + " has too few frames"),
                                grid)
                        .scaled(plan.dinoScale())
                        .planes()));
            }
            Camera camera = Camera.centred(grid, FOCAL * grid.width());
            Lift lift = lifts.computeIfAbsent(grid, absent -> new Lift(grid, new Calibration(camera), plan));
            FloatImage flow = flow(positions, velocities, camera);
            return plan.depth().is(Origin.Kind.NONE) || plan.dimensions(true) == 2
                    ? lift.flat(frame.getAndIncrement(), flow, planes)
                    : lift.lifted(positions, velocities, flow, planes);
        };
        return views.closing(() -> arrays.values().forEach(Source::close));
    }

    private boolean usesFeatures(PerceptionConfig plan) {
        return plan.features().is(Origin.Kind.AUTO)
                ? features != null
                : !plan.features().is(Origin.Kind.NONE) && !plan.features().is(Origin.Kind.COLOR);
    }

    private boolean usesColor(PerceptionConfig plan) {
        return !plan.features().is(Origin.Kind.NONE) && (plan.addColor() || !usesFeatures(plan));
    }

    private FloatImage lab(FloatImage colours) {
        if (colours.planes().length != 3) {
            throw motion.invalid("colors must have 3 channels");
        }
        float[] values = colours.interleave();
        byte[] rgb = new byte[values.length];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (byte) (int) values[i];
        }
        return OpenCv.lab(new Picture(colours.size(), rgb)).scaled(1 / FrameLayers.LAB_UNIT);
    }

    /** Undoes the lift, for the depth ablation and the motion proposal. */
    private static FloatImage flow(FloatImage positions, FloatImage velocities, Camera camera) {
        FloatImage flow = FloatImage.zeros(positions.size(), 2);
        float[][] at = positions.planes();
        float[][] by = velocities.planes();
        for (int c = 0; c < 2; c++) {
            for (int i = 0; i < at[c].length; i++) {
                flow.planes()[c][i] =
                        (float) camera.focalX() * ((at[c][i] + by[c][i]) / (at[2][i] + by[2][i]) - at[c][i] / at[2][i]);
            }
        }
        return flow;
    }
}
