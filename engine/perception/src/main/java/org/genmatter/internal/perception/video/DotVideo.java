package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;

/**
 * Frames {@code first} to {@code last} of a random-dot array of shape (frames, dots, 2). Each site is a dot. A dot
 * whose motion could not be told has unknown flow, and takes part with zero velocity. One that is missing from a frame,
 * as NaN, takes no part in that frame or the one before.
 */
public record DotVideo(Location file, int first, int last, Attention attention) implements Video {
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

        return List.of(new Layer(
                "dots",
                plan.dots() + "-1 " + first + "-" + last,
                4,
                (hardware, onFrame) -> pairs(first, last, settings)));
    }

    @Override
    public Source<View> open(Settings settings, LayerProvider provider) {
        return provider.open(layers(settings).get(0))
                .map(this::present)
                .map(dots -> new View(
                        Points.of(
                                2,
                                dots.map(value -> Double.isNaN(value) ? 0 : value)
                                        .planes()),
                        new FloatImage(dots.size(), Arrays.copyOfRange(dots.planes(), 2, 4)),
                        Camera.PIXELS));
    }

    /** A scene explains the dots that are attended to. */
    @Override
    public Optional<TrackSet> tracks(Settings settings) {
        if (!settings.get(SceneKeys.ENABLED)) {
            return Optional.empty();
        }
        int from = Math.max(first, attention.frame() - Attention.FRAMES);
        List<FloatImage> steps = new ArrayList<>();
        pairs(from, Math.min(last, attention.frame() + Attention.FRAMES), settings)
                .drain(steps::add);
        TrackSet tracks = attention.tracks(from, steps);
        if (tracks.tracks().isEmpty()) {
            throw file.invalid("no dot near a probe has a known motion while the probes are shown");
        }
        return Optional.of(tracks);
    }

    @Override
    public TrackSource follow(Settings settings, LayerProvider provider) {
        throw file.invalid(
                "its dots were explained by a scene, and so it has no particles to show. The report has a picture of its groups.");
    }

    private Source<FloatImage> pairs(int from, int to, Settings settings) {
        boolean byIdentity = settings.get(PerceptionKeys.DOTS) == PerceptionKeys.Dots.MATCHED;
        List<float[]> frames = new ArrayList<>();
        try (NumpyArray array = NumpyArray.open(file, "points_data", true)) {
            long[] shape = array.shape();
            if (shape.length != 3 || shape[1] < 3 || shape[1] > MAX_DOTS || shape[2] != 2) {
                throw array.misshapen("(frames, 3 to " + MAX_DOTS + " dots, 2)");
            }
            for (int frame = 0; frame <= to + 1; frame++) {
                float[] dots = array.require(
                        file + ": a stimulus needs frame " + (to + 1) + ", but there are only " + shape[0]);
                if (frame >= from) {
                    frames.add(dots);
                }
            }
        }
        for (float[] dots : frames) {
            for (float value : dots) {
                if (Float.isInfinite(value)) {
                    throw file.invalid("a dot is at " + value);
                }
            }
        }
        return Source.of(IntStream.range(1, frames.size()).boxed().toList())
                .map(i -> amongPresent(frames.get(i - 1), frames.get(i), byIdentity));
    }

    /** The motion of the dots that are there, with NaN in all four planes for the others. */
    private FloatImage amongPresent(float[] from, float[] to, boolean byIdentity) {
        int[] here = IntStream.range(0, from.length / 2)
                .filter(dot -> isThere(from, dot) && (!byIdentity || isThere(to, dot)))
                .toArray();
        int[] next = byIdentity
                ? here
                : IntStream.range(0, to.length / 2)
                        .filter(dot -> isThere(to, dot))
                        .toArray();
        if (Math.min(here.length, next.length) < 3) {
            throw file.invalid("a frame has fewer than 3 dots that are in the next frame too");
        }
        FloatImage found = byIdentity
                ? matched(pick(from, here), pick(to, next))
                : UnorderedDots.motion(pick(from, here), pick(to, next));
        FloatImage all = FloatImage.zeros(new Size(from.length / 2, 1), 4).map(zero -> Double.NaN);
        for (int c = 0; c < 4; c++) {
            for (int i = 0; i < here.length; i++) {
                all.planes()[c][here[i]] = found.planes()[c][i];
            }
        }
        return all;
    }

    private FloatImage present(FloatImage dots) {
        int[] kept = IntStream.range(0, dots.size().area())
                .filter(dot -> !Float.isNaN(dots.planes()[0][dot]))
                .toArray();
        FloatImage some = FloatImage.zeros(new Size(kept.length, 1), 4);
        for (int c = 0; c < 4; c++) {
            for (int i = 0; i < kept.length; i++) {
                some.planes()[c][i] = dots.planes()[c][kept[i]];
            }
        }
        return some;
    }

    private static boolean isThere(float[] dots, int dot) {
        return !Float.isNaN(dots[2 * dot] + dots[2 * dot + 1]);
    }

    private static float[] pick(float[] dots, int[] some) {
        float[] picked = new float[2 * some.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = dots[2 * some[i / 2] + i % 2];
        }
        return picked;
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
