package org.genmatter.internal.perception.layers;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.estimators.PrincipalComponents;
import org.genmatter.internal.perception.tracks.CornerTracker;
import org.genmatter.internal.perception.tracks.Corners;

/** The layers that come from a video's pictures, after shrinking those to the working size. */
public record FrameLayers(Frames frames, Settings settings) {
    /** Colour features are 8-bit Lab over this, which gives them about the spread that σ_F² = 0.2 suits. */
    public static final double LAB_UNIT = 20;

    /** The cache holds this many principal components, of which a config takes the leading ones. */
    private static final int COMPONENTS = 32;

    /** The key that names what computes a layer, if that is an estimator. */
    public static Optional<Key<Origin>> originOf(Layer layer) {
        return switch (layer.name()) {
            case "flow" -> Optional.of(PerceptionKeys.FLOW);
            case "depth" -> Optional.of(PerceptionKeys.DEPTH);
            case "color", "tracks" -> Optional.empty();
            default -> Optional.of(PerceptionKeys.FEATURES);
        };
    }

    private Source<Picture> pictures(int first, Runnable onFrame) {
        return frames.open(first).map(picture -> {
            onFrame.run();
            return OpenCv.resize(picture, picture.size().within(maxSide()));
        });
    }

    /** Bars would hold the flow beside them still, so it is estimated without them. */
    public Layer flow(ChosenEstimator<FlowEstimator> chosen, Optional<Bars.Inside> inside) {
        return Layer.chunked(
                "flow",
                recipe(chosen.name() + "-" + chosen.version())
                        + inside.map(picture -> " inside " + picture.box()).orElse(""),
                2,
                frames,
                (first, hardware, onFrame) -> chosen.using(
                        hardware,
                        estimator -> flow(
                                pictures(first, onFrame),
                                (from, to) -> inside.map(picture -> picture.flow(from, to, estimator::flow))
                                        .orElseGet(() -> estimator.flow(from, to)))));
    }

    /** The corners that are followed from picture to picture, as {@link Corners#stored} has them. */
    public Layer tracks(Optional<Bars.Inside> inside) {
        return new Layer(
                "tracks",
                recipe("corners-" + CornerTracker.VERSION)
                        + inside.map(picture -> " inside " + picture.box()).orElse(""),
                4,
                (hardware, onFrame) -> {
                    AtomicReference<Map.Entry<Picture, Corners>> last = new AtomicReference<>();
                    return pictures(0, onFrame).map(picture -> {
                        Size size = picture.size();
                        Map.Entry<Picture, Corners> before =
                                requireNonNullElseGet(last.get(), () -> Map.entry(picture, Corners.none(size)));
                        Corners corners = CornerTracker.next(
                                before.getValue(),
                                before.getKey(),
                                picture,
                                inside.map(bars -> bars.at(size))
                                        .orElseGet(() -> new Box(0, 0, size.width(), size.height())));
                        last.set(Map.entry(picture, corners));
                        return corners.stored();
                    });
                });
    }

    public Layer color() {
        return Layer.chunked(
                "color",
                recipe("lab-1"),
                1,
                frames,
                (first, hardware, onFrame) -> pictures(first, onFrame).map(OpenCv::lab));
    }

    public Layer inverseDepth(ChosenEstimator<DepthEstimator> chosen) {
        // Caches of format 1 know the included network as "depth".
        String name = chosen.name().equals("network") ? "depth" : chosen.name();
        return Layer.chunked(
                "depth",
                recipe(name + "-" + chosen.version()),
                2,
                frames,
                (first, hardware, onFrame) -> chosen.using(
                        hardware, estimator -> pictures(first, onFrame).map(estimator::inverseDepth)));
    }

    public Layer features(ChosenEstimator<FeatureExtractor> chosen) {
        int sampled = settings.get(PerceptionKeys.PCA_FRAMES);
        String recipe = recipe(
                chosen.name() + "-pca" + COMPONENTS + (sampled > 0 ? " of " + sampled : "") + "-" + chosen.version());
        if (sampled == 0) {
            return new Layer(
                    chosen.name(),
                    recipe,
                    2,
                    (hardware, onFrame) -> chosen.using(
                            hardware,
                            extractor ->
                                    PrincipalComponents.of(pictures(0, onFrame).map(extractor::features), COMPONENTS)));
        }
        return Layer.chunked(
                chosen.name(),
                recipe,
                2,
                frames,
                (first, hardware, onFrame) -> chosen.using(hardware, extractor -> {
                    PrincipalComponents fitted =
                            PrincipalComponents.fit(sample(sampled).map(extractor::features), COMPONENTS);
                    return pictures(first, onFrame).map(extractor::features).map(fitted::project);
                }));
    }

    private Source<Picture> sample(int count) {
        int length = frames.count();
        return Source.of(IntStream.range(0, count)
                        .map(i -> (int) ((i + 0.5) * length / count))
                        .distinct()
                        .boxed()
                        .toList())
                .map(frames::picture)
                .map(picture -> OpenCv.resize(picture, picture.size().within(maxSide())));
    }

    private int maxSide() {
        return settings.get(PerceptionKeys.MAX_SIDE);
    }

    private String recipe(String method) {
        return method + " within " + maxSide() + frames.reading();
    }

    /** Each frame's forward flow. The last frame has none, and takes its backward flow negated. */
    private static Source<FloatImage> flow(
            Source<Picture> pictures, BiFunction<Picture, Picture, FloatImage> estimate) {
        Deque<Picture> window = new ArrayDeque<>();
        Source<FloatImage> flows = () -> {
            if (window.isEmpty()) {
                window.add(pictures.require("The video has no frames"));
            }
            Picture next = pictures.next();
            if (next == null) {
                return window.size() < 2
                        ? null
                        : estimate.apply(window.getLast(), window.removeFirst()).scaled(-1);
            }
            if (window.size() == 2) {
                window.removeFirst();
            }
            window.add(next);
            return estimate.apply(window.getFirst(), next);
        };
        return flows.closing(pictures::close);
    }
}
