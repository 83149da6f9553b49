package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.recordings.Sensor;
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

    /** The flow from the picture before the present one. */
    private @Nullable FloatImage arriving;

    private @Nullable FloatImage depth;
    private int frame;
    private final Optional<Repeats> repeats;

    /** The present picture's view, and how many frames have yet to show it. */
    private @Nullable View picture;

    private int showings;

    FootageViews(InputSelection inputs, LayerProvider provider) {
        this.inputs = inputs;
        this.provider = provider;
        plan = inputs.plan;
        repeats = inputs.repeats(provider);
        name = inputs.footage.primaryFiles().get(0).toString();
        frameCount = inputs.footage.pictures().map(Frames::count).orElse(Integer.MAX_VALUE);
    }

    /** Of the frames that show one picture, the last has the flow to the next picture, so all get its view. */
    @Override
    public @Nullable View next() {
        if (showings == 0) {
            Supplier<View> last = null;
            for (Supplier<View> read = read();
                    read != null;
                    read = repeats.filter(Repeats::next).isPresent() ? read() : null) {
                last = read;
                showings++;
            }
            picture = last == null ? null : last.get();
            arriving = flow;
        }
        List<String> bridged = List.copyOf(inputs.bridged);
        inputs.bridged.clear();
        return picture == null
                ? null
                : new View(picture.points(), picture.flow(), picture.camera(), --showings > 0, bridged);
    }

    /** Reads a frame's fields, and returns what lifts them. */
    private @Nullable Supplier<View> read() {
        FloatImage whole = nextFlow();
        if (whole == null) {
            return null;
        }
        FloatImage motion = inputs.inside.map(inside -> inside.blanked(whole)).orElse(whole);
        if (builder == null) {
            Sensor sensor = inputs.footage.sidecars().sensor();
            Size size = sensor.equals(Sensor.UNKNOWN)
                    ? motion.size()
                    : Videos.size(inputs.footage).orElse(motion.size());
            builder = new ViewBuilder(plan, motion.size(), size, () -> sensor.calibration(size));
        }
        ViewBuilder lifter = builder;
        int index = frame++;
        List<FloatImage> features = inputs.features.stream()
                .map(feed -> read(feed, "features", index))
                .toList();
        if (inputs.depth == null) {
            return () -> lifter.view(index, motion, null, null, features);
        }
        FloatImage here = depth == null ? read(inputs.depth, "depth", 0) : depth;
        depth = frame == frameCount ? null : read(inputs.depth, "depth", frame);
        FloatImage after = depth;
        return () -> lifter.view(index, motion, here, after, features);
    }

    @Override
    public void close() {
        opened.values().forEach(Source::close);
        repeats.ifPresent(Repeats::close);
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
        // The last frame's own flow leads back to the frame before, and is nil if that shows the same picture.
        flow = showings > 0 && frame == frameCount - 1 && arriving != null
                ? carriedForward(arriving)
                : next != null ? next : carriedForward(requireNonNull(flow));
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
