package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.CameraFile;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.jspecify.annotations.Nullable;

/** Reads some footage's flow, depth and features in step, and lifts each frame. */
final class FootageViews implements Source<View> {
    private final InputSelection inputs;
    private final PerceptionConfig plan;
    private final String name;
    private final LayerProvider provider;
    private final Map<Function<LayerProvider, Source<FloatImage>>, Source<FloatImage>> opened = new LinkedHashMap<>();
    private final int frameCount;
    private @Nullable ViewBuilder builder;
    private @Nullable FloatImage flow;
    private @Nullable FloatImage depth;
    private int frame;

    FootageViews(InputSelection inputs, LayerProvider provider) {
        this.inputs = inputs;
        this.provider = provider;
        plan = inputs.plan;
        name = inputs.footage.primaryFiles().get(0).toString();
        frameCount = inputs.footage.pictures().map(Frames::count).orElse(Integer.MAX_VALUE);
    }

    @Override
    public @Nullable View next() {
        FloatImage motion = nextFlow();
        if (motion == null) {
            return null;
        }
        if (builder == null) {
            builder = new ViewBuilder(
                    plan,
                    motion.size(),
                    Optional.ofNullable(inputs.footage.sidecars().camera())
                            .map(file -> grid -> CameraFile.read(file)
                                    .resized(Videos.size(inputs.footage).orElse(motion.size()), grid)));
        }
        int index = frame++;
        List<FloatImage> features = inputs.features.stream()
                .map(feed -> read(feed, "features", index))
                .toList();
        if (inputs.depth == null) {
            return builder.view(index, motion, null, null, features);
        }
        FloatImage here = depth == null ? read(inputs.depth, "depth", 0) : depth;
        depth = frame == frameCount ? null : read(inputs.depth, "depth", frame);
        return builder.view(index, motion, here, depth, features);
    }

    @Override
    public void close() {
        opened.values().forEach(Source::close);
    }

    private @Nullable FloatImage nextFlow() {
        if (frame >= frameCount - (plan.lastFrame() ? 0 : 1)) {
            if (frame == frameCount && source(inputs.flow).next() != null) {
                throw new BadInputException(name + ": there is more flow than its " + frameCount + " frames can have");
            }
            return null;
        }
        FloatImage next = source(inputs.flow).next();
        if (next == null && frameCount == Integer.MAX_VALUE) {
            return null;
        }
        if (next == null && (flow == null || frame < frameCount - 1)) {
            throw new BadInputException(name + ": there is no flow for frame " + frame + " of " + frameCount);
        }
        if (flow != null && next != null && !next.size().equals(flow.size())) {
            throw new BadInputException(
                    name + ": the flow of frame " + frame + " is " + next.size() + ", but the first is " + flow.size());
        }
        flow = next != null ? next : carriedForward(requireNonNull(flow));
        return flow;
    }

    /** Flow files end one frame early. The last frame takes the flow that arrives at each pixel, to first order. */
    private static FloatImage carriedForward(FloatImage flow) {
        Size size = flow.size();
        FloatImage carried = FloatImage.zeros(size, 2);
        for (int i = 0; i < size.area(); i++) {
            int row = i / size.width();
            int origin = Float.isNaN(flow.planes()[0][i])
                    ? i
                    : size.clippedIndex(i % size.width() - flow.planes()[0][i] + 0.5, row - flow.planes()[1][i] + 0.5);
            // Where flow is sparse, the pixel that it comes from may have none.
            origin = Float.isNaN(flow.planes()[0][origin]) ? i : origin;
            carried.planes()[0][i] = flow.planes()[0][origin];
            carried.planes()[1][i] = flow.planes()[1][origin];
        }
        return carried;
    }

    private FloatImage read(Function<LayerProvider, Source<FloatImage>> feed, String what, int index) {
        return source(feed).require(name + ": there is no " + what + " for frame " + index);
    }

    private Source<FloatImage> source(Function<LayerProvider, Source<FloatImage>> feed) {
        return opened.computeIfAbsent(feed, absent -> feed.apply(provider));
    }
}
