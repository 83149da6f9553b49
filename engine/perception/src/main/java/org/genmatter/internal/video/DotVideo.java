package org.genmatter.internal.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.formats.NumpyArray;
import org.genmatter.internal.layers.Layer;
import org.genmatter.internal.layers.OpenCv;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;

/**
 * Frames {@code first} to {@code last} of a random-dot array of shape (frames, dots, 2). Each site is a dot. A dot
 * whose motion could not be told has unknown flow, and takes part with zero velocity.
 */
public record DotVideo(Location file, int first, int last) implements Video {
    private static final int MAX_DOTS = 1_000_000;
    private static final double RANSAC_PIXELS = 50;

    @Override
    public List<Location> primaryFiles() {
        return List.of(file);
    }

    @Override
    public List<Location> otherFiles() {
        return List.of();
    }

    @Override
    public String variant() {
        return first + "-" + last;
    }

    @Override
    public List<Layer> layers(Settings settings) {
        PerceptionPlan plan = PerceptionPlan.from(settings);
        if (plan.dimensions(false) != 2) {
            throw settings.refusal("model.dimensions", "2 for random dots");
        }
        if (plan.features() != PerceptionPlan.Features.NONE) {
            throw settings.refusal("perception.features", "none for random dots");
        }
        BiFunction<float[], float[], Field> motion =
                plan.dots() == PerceptionPlan.Dots.MATCHED ? DotVideo::matched : UnorderedDots::motion;
        return List.of(new Layer("dots", plan.dots() + "-1 " + variant(), 4, networks -> pairs(motion)));
    }

    @Override
    public Source<View> open(Settings settings, Workbench workbench) {
        return workbench
                .open(layers(settings).get(0))
                .map(dots -> new View(
                        Points.of(
                                2,
                                dots.map(value -> Double.isNaN(value) ? 0 : value)
                                        .planes()),
                        new Field(dots.size(), Arrays.copyOfRange(dots.planes(), 2, 4)),
                        Camera.PIXELS));
    }

    private Source<Field> pairs(BiFunction<float[], float[], Field> motion) {
        List<float[]> frames = new ArrayList<>();
        try (NumpyArray array = NumpyArray.open(file, "points_data", true)) {
            long[] shape = array.shape();
            if (shape.length != 3 || shape[1] < 3 || shape[1] > MAX_DOTS || shape[2] != 2) {
                throw array.misshapen("(frames, 3 to " + MAX_DOTS + " dots, 2)");
            }
            for (int frame = 0; frame <= last + 1; frame++) {
                float[] dots = array.require(
                        file + ": a stimulus needs frame " + (last + 1) + ", but there are only " + shape[0]);
                if (frame >= first) {
                    frames.add(dots);
                }
            }
        }
        for (float[] dots : frames) {
            for (float value : dots) {
                if (!Float.isFinite(value)) {
                    throw file.bad("a dot is at " + value);
                }
            }
        }
        return Source.of(IntStream.range(1, frames.size()).boxed().toList())
                .map(i -> motion.apply(frames.get(i - 1), frames.get(i)));
    }

    /**
     * The authors' protocol: a dot keeps its own displacement unless that is far from the scene's similarity transform.
     */
    private static Field matched(float[] from, float[] to) {
        boolean[] inliers = OpenCv.similarityInliers(from, to, RANSAC_PIXELS);
        Field dots = Field.zeros(new Size(inliers.length, 1), 4);
        for (int i = 0; i < from.length; i++) {
            dots.planes()[i % 2][i / 2] = from[i];
            dots.planes()[2 + i % 2][i / 2] = inliers[i / 2] ? to[i] - from[i] : Float.NaN;
        }
        return dots;
    }
}
