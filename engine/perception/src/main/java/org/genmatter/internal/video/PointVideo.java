package org.genmatter.internal.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.formats.FieldFiles;
import org.genmatter.internal.layers.Layer;
import org.genmatter.internal.layers.OpenCv;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;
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
    public List<Layer> layers(Settings settings) {
        PerceptionPlan plan = PerceptionPlan.from(settings);
        if (plan.flow() == PerceptionPlan.Flow.DIS
                || plan.flow() == PerceptionPlan.Flow.RAFT
                || plan.depth() == PerceptionPlan.Depth.NETWORK
                || plan.grid() > 0) {
            throw motion.bad(
                    "these points are already lifted, so perception.flow, perception.depth and perception.grid cannot compute them again");
        }
        if (usesFeatures(plan) && features == null) {
            throw motion.bad("perception.features = " + settings.text("perception.features")
                    + " needs its DINO archive, which is missing");
        }
        return List.of();
    }

    @Override
    public Source<View> open(Settings settings, Workbench workbench) {
        PerceptionPlan plan = PerceptionPlan.from(settings);
        Map<String, Source<Field>> arrays = new HashMap<>();
        BiFunction<Location, String, Source<Field>> array =
                (file, name) -> arrays.computeIfAbsent(name, absent -> FieldFiles.stack(file, name, false));
        Map<Size, Lift> lifts = new HashMap<>();
        Source<View> views = () -> {
            Field positions = array.apply(motion, "points_3d").next();
            if (positions == null) {
                return null;
            }
            Field velocities = array.apply(motion, "motion_vectors_3d")
                    .require(motion + ": motion_vectors_3d has fewer frames than points_3d");
            if (positions.planes().length != 3
                    || velocities.planes().length != 3
                    || !velocities.size().equals(positions.size())) {
                throw motion.bad("points_3d and motion_vectors_3d must both have the shape (frames, height, width, 3)");
            }
            Size grid = positions.size();
            List<float[]> planes = new ArrayList<>();
            if (usesColor(plan)) {
                planes.addAll(
                        Arrays.asList(lab(array.apply(motion, "colors").require(motion + ": colors has too few frames"))
                                .resized(grid)
                                .planes()));
            }
            if (usesFeatures(plan) && features != null) {
                planes.addAll(Arrays.asList(array.apply(features, "pca_features_unnormalized")
                        .require(features + " has too few frames")
                        .resized(grid)
                        .scaled(plan.dinoScale())
                        .planes()));
            }
            Camera camera = Camera.centred(grid, FOCAL * grid.width());
            Lift lift = lifts.computeIfAbsent(grid, absent -> new Lift(grid, camera, plan));
            Field flow = flow(positions, velocities, camera);
            return plan.depth() == PerceptionPlan.Depth.NONE || plan.dimensions(true) == 2
                    ? lift.flat(flow, planes)
                    : lift.lifted(positions, velocities, flow, planes);
        };
        return views.closing(() -> arrays.values().forEach(Source::close));
    }

    private boolean usesFeatures(PerceptionPlan plan) {
        return plan.features() == PerceptionPlan.Features.AUTO
                ? features != null
                : plan.features() != PerceptionPlan.Features.NONE && plan.features() != PerceptionPlan.Features.COLOR;
    }

    private boolean usesColor(PerceptionPlan plan) {
        return plan.features() != PerceptionPlan.Features.NONE && (plan.addColor() || !usesFeatures(plan));
    }

    private Field lab(Field colours) {
        if (colours.planes().length != 3) {
            throw motion.bad("colors must have 3 channels");
        }
        float[] values = colours.interleave();
        byte[] rgb = new byte[values.length];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (byte) (int) values[i];
        }
        return OpenCv.lab(new Picture(colours.size(), rgb)).scaled(1 / Feeds.LAB_UNIT);
    }

    /** Undoes the lift, for the depth ablation and the motion proposal. */
    private static Field flow(Field positions, Field velocities, Camera camera) {
        Field flow = Field.zeros(positions.size(), 2);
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
