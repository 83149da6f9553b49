package org.genmatter.internal.video;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;
import org.jspecify.annotations.Nullable;

/** Reads some footage's flow, depth and features in step, and lifts each frame. */
final class FootageViews implements Source<View> {
    private final Feeds feeds;
    private final PerceptionPlan plan;
    private final String name;
    private final Workbench workbench;
    private final Map<Function<Workbench, Source<Field>>, Source<Field>> opened = new LinkedHashMap<>();
    private final int frameCount;
    private @Nullable Lift lift;
    private @Nullable Field flow;
    private @Nullable Field depth;
    private int frame;

    FootageViews(Feeds feeds, Workbench workbench) {
        this.feeds = feeds;
        this.workbench = workbench;
        plan = feeds.plan;
        name = feeds.footage.primaryFiles().get(0).toString();
        frameCount = feeds.footage.pictures().map(Frames::count).orElse(Integer.MAX_VALUE);
    }

    @Override
    public @Nullable View next() {
        Field motion = nextFlow();
        if (motion == null) {
            return null;
        }
        Size grid = plan.grid() > 0
                ? new Size(plan.grid(), plan.grid())
                : motion.size().within(plan.maxSide());
        if (lift == null) {
            lift = new Lift(grid, camera(motion.size(), grid), plan);
        }
        Field onGrid = fit(motion, grid);
        if (plan.rescaleFlow() && !grid.equals(motion.size())) {
            onGrid = onGrid.scaled(
                    (double) grid.width() / motion.size().width(),
                    (double) grid.height() / motion.size().height());
        }
        List<float[]> features = features(grid);
        frame++;
        if (feeds.depth == null) {
            return lift.flat(onGrid, features);
        }
        Field here = depth == null ? fit(read(feeds.depth, "depth", 0), grid) : depth;
        depth = frame == frameCount ? null : fit(read(feeds.depth, "depth", frame), grid);
        return lift.deep(onGrid, here, depth, features);
    }

    @Override
    public void close() {
        opened.values().forEach(Source::close);
    }

    /** Where there are two feeds, the first is colour. */
    private List<float[]> features(Size grid) {
        List<Field> fields = new ArrayList<>();
        for (Function<Workbench, Source<Field>> feed : feeds.features) {
            Field field = read(feed, "features", frame);
            fields.add(
                    plan.guideFeatures() && !fields.isEmpty()
                            ? GuidedResize.of(field, fields.get(0))
                            : fit(field, grid));
        }
        return fields.stream().flatMap(field -> Arrays.stream(field.planes())).toList();
    }

    private @Nullable Field nextFlow() {
        if (frame >= frameCount - (plan.lastFrame() ? 0 : 1)) {
            if (frame == frameCount && source(feeds.flow).next() != null) {
                throw new BadInputException(name + ": there is more flow than its " + frameCount + " frames can have");
            }
            return null;
        }
        Field next = source(feeds.flow).next();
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
    private static Field carriedForward(Field flow) {
        Size size = flow.size();
        Field carried = Field.zeros(size, 2);
        for (int i = 0; i < size.area(); i++) {
            int row = i / size.width();
            int origin = Float.isNaN(flow.planes()[0][i])
                    ? i
                    : size.clippedIndex(i % size.width() - flow.planes()[0][i] + 0.5, row - flow.planes()[1][i] + 0.5);
            carried.planes()[0][i] = flow.planes()[0][origin];
            carried.planes()[1][i] = flow.planes()[1][origin];
        }
        return carried;
    }

    private Camera camera(Size flowSize, Size grid) {
        Location file = feeds.footage.sidecars().camera();
        if (file == null || plan.focalLength().isPresent()) {
            return Camera.centred(grid, plan.focalLength().orElse(13.0 / 24 * Math.max(grid.width(), grid.height())));
        }
        return Camera.read(file).resized(Videos.size(feeds.footage).orElse(flowSize), grid);
    }

    private Field fit(Field field, Size grid) {
        return plan.grid() > 0 ? field.resizedByCorners(grid) : field.resized(grid);
    }

    private Field read(Function<Workbench, Source<Field>> feed, String what, int index) {
        return source(feed).require(name + ": there is no " + what + " for frame " + index);
    }

    private Source<Field> source(Function<Workbench, Source<Field>> feed) {
        return opened.computeIfAbsent(feed, absent -> feed.apply(workbench));
    }
}
