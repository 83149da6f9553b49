package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;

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
    public String inputs(Settings settings) {
        return "dots=" + Settings.nameOf(settings.get(PerceptionKeys.DOTS));
    }

    @Override
    public List<Layer> layers(Settings settings) {
        PerceptionConfig plan = PerceptionConfig.from(settings);
        if (plan.dimensions(false) != 2) {
            throw settings.invalid(ModelKeys.DIMENSIONS, "2 for random dots");
        }
        if (!plan.features().is(Origin.Kind.NONE)) {
            throw settings.invalid(PerceptionKeys.FEATURES, "none for random dots");
        }
        BiFunction<float[], float[], FloatImage> motion =
                plan.dots() == PerceptionKeys.Dots.MATCHED ? DotVideo::matched : UnorderedDots::motion;
        return List.of(
                new Layer("dots", plan.dots() + "-1 " + first + "-" + last, 4, (hardware, onFrame) -> pairs(motion)));
    }

    @Override
    public Source<View> open(Settings settings, LayerProvider provider) {
        return provider.open(layers(settings).get(0))
                .map(dots -> new View(
                        Points.of(
                                2,
                                dots.map(value -> Double.isNaN(value) ? 0 : value)
                                        .planes()),
                        new FloatImage(dots.size(), Arrays.copyOfRange(dots.planes(), 2, 4)),
                        Camera.PIXELS));
    }

    private Source<FloatImage> pairs(BiFunction<float[], float[], FloatImage> motion) {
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
                    throw file.invalid("a dot is at " + value);
                }
            }
        }
        return Source.of(IntStream.range(1, frames.size()).boxed().toList())
                .map(i -> motion.apply(frames.get(i - 1), frames.get(i)));
    }

    /**
     * The authors' protocol: a dot keeps its own displacement unless that is far from the scene's similarity transform.
     */
    private static FloatImage matched(float[] from, float[] to) {
        boolean[] inliers = OpenCv.similarityInliers(from, to, RANSAC_PIXELS);
        FloatImage dots = FloatImage.zeros(new Size(inliers.length, 1), 4);
        for (int i = 0; i < from.length; i++) {
            dots.planes()[i % 2][i / 2] = from[i];
            dots.planes()[2 + i % 2][i / 2] = inliers[i / 2] ? to[i] - from[i] : Float.NaN;
        }
        return dots;
    }
}
