package org.genmatter.internal.runtime.prompts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.commons.io.FileUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.runtime.inference.Cues;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.Journal;
import org.genmatter.internal.runtime.points.FollowedPoint;

/** Follows prompts and points from the latest of them back to the first frame. Its masks wait in a temporary folder. */
final class BackwardPass implements AutoCloseable {
    private final Location folder =
            LocalLocation.of(FileUtils.getTempDirectory().toPath().resolve("genmatter-" + UUID.randomUUID()));

    /** By frame, the points before the frames that they were given on. */
    private final Map<Integer, List<FollowedPoint>> points = new HashMap<>();

    /** Files of flow, depth and features run forwards, so this pass has the pictures alone. */
    void run(Frames frames, int from, Settings forward, LayerProvider provider, int seed, IntFunction<Cues> cues) {
        Settings settings = forward.with(InferenceKeys.INIT, "auto").with(PerceptionKeys.LAST_FRAME, true);
        for (Key<Origin> key : List.of(PerceptionKeys.FLOW, PerceptionKeys.DEPTH, PerceptionKeys.FEATURES)) {
            settings = settings.get(key).is(Origin.Kind.FILES) ? settings.with(key, "auto") : settings;
        }
        Footage reversed = new Footage(
                reversed(frames, from, settings.get(PerceptionKeys.MAX_SIDE)), Sidecars.NONE, FirstFrame.NOTHING);
        Inference.run(reversed, settings, provider, seed, step -> cues.apply(from - step), Journal.NONE)
                .drain(result -> {
                    int frame = from - result.tracked().frame();
                    folder.child(MaskFile.name(frame))
                            .write(MaskFile.encode(result.withoutDiscovered().objects()));
                    Size grid = result.view().grid();
                    points.put(
                            frame,
                            result.points().stream()
                                    .map(point -> point.bare(grid))
                                    .toList());
                });
        folder.child("frames").delete();
    }

    LabelMap mask(int frame) {
        return MaskFile.readFirstChannel(folder.child(MaskFile.name(frame)));
    }

    /** A frame's points on some grid, which are forgotten here. */
    List<FollowedPoint> take(int frame, Size grid) {
        return Objects.requireNonNullElse(points.remove(frame), List.<FollowedPoint>of()).stream()
                .map(point -> point.onGrid(grid))
                .toList();
    }

    @Override
    public void close() {
        folder.delete();
    }

    /** A video file can only be read forwards, so the frames are copied in the other order, at the working size. */
    private Frames reversed(Frames frames, int from, int maxSide) {
        try (Source<Picture> pictures = frames.open()) {
            for (int frame = 0; frame <= from; frame++) {
                Picture picture = pictures.require(frames.files().get(0) + " ends early");
                folder.child("frames")
                        .child((from - frame) + ".bmp")
                        .write(ImageFile.encode(
                                OpenCv.resize(picture, picture.size().within(maxSide))
                                        .image(),
                                "bmp"));
            }
        }
        return Frames.at(folder.child("frames"));
    }
}
