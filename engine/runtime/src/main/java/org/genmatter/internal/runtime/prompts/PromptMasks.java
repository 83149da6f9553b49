package org.genmatter.internal.runtime.prompts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.perception.video.LivePerception;
import org.genmatter.internal.runtime.inference.Grouping;
import org.genmatter.internal.runtime.networks.Gesture;
import org.genmatter.internal.runtime.networks.GestureMasks;
import org.genmatter.internal.runtime.networks.Networks;

/** Turns a user's masks, clicks and boxes into one mask for each frame that has any. */
final class PromptMasks {
    private PromptMasks() {}

    static NavigableMap<Integer, LabelMap> of(
            Prompts prompts, Frames frames, Size size, Settings settings, Hardware hardware) {
        NavigableMap<Integer, LabelMap> masks = read(prompts, FrameNames.of(frames), size);
        int label = IntStream.concat(
                        masks.values().stream().mapToInt(LabelMap::objectCount),
                        prompts.gestures().stream().mapToInt(Prompts.GestureAt::object))
                .max()
                .orElse(0);
        Map<Integer, Map<Integer, List<Gesture>>> byFrame = new TreeMap<>();
        for (Prompts.GestureAt at : prompts.gestures()) {
            byFrame.computeIfAbsent(at.frame(), absent -> new TreeMap<>())
                    .computeIfAbsent(at.object() > 0 ? at.object() : ++label, absent -> new ArrayList<>())
                    .add(at.gesture());
        }
        if (label >= LabelMap.VOID) {
            throw new BadInputException(
                    "The prompts need labels up to " + label + ", and the highest is " + (LabelMap.VOID - 1));
        }
        try (Networks networks = new Networks(settings, hardware)) {
            byFrame.forEach((frame, gestures) -> masks.put(
                    frame,
                    GestureMasks.paint(
                            gestures,
                            masks.getOrDefault(frame, new LabelMap(size, new int[size.area()])),
                            frames.picture(frame),
                            networks.segmenter(),
                            new Lazy<>(() -> moving(frames, frame, settings, hardware)))));
        }
        return masks;
    }

    private static NavigableMap<Integer, LabelMap> read(Prompts prompts, FrameNames names, Size size) {
        NavigableMap<Integer, LabelMap> masks = new TreeMap<>();
        MaskSet set = MaskSet.ofPrompts(
                prompts.masks().stream().map(Prompts.MaskAt::file).toList(),
                prompts.masks().stream()
                        .map(mask ->
                                new MaskSet.Wanted(mask.frame(), names.names().get(mask.frame())))
                        .toList(),
                prompts.hints());
        for (int i = 0; i < set.size(); i++) {
            LabelMap mask = set.read(i).withoutVoid();
            if (!mask.size().equals(size)) {
                throw set.file(i).invalid("the mask is " + mask.size() + ", but the frames are " + size);
            }
            if (mask.objectCount() == 0) {
                throw set.file(i).invalid("the mask is empty, so there is no object to follow");
            }
            int frame = prompts.masks().get(i).frame();
            if (masks.put(frame, mask) != null) {
                throw set.file(i)
                        .invalid("frame " + frame + " already has a mask. Put all of a frame's objects in one.");
            }
        }
        return masks;
    }

    /** The bodies that the clusters find on one frame, by colour and by the flow to its neighbour. */
    private static LabelMap moving(Frames frames, int frame, Settings given, Hardware hardware) {
        Settings settings = Presets.resolve("extended", Presets.FOOTAGE, List.of())
                .with(PerceptionKeys.MAX_SIDE, given.get(PerceptionKeys.MAX_SIDE));
        try (LivePerception perception = new LivePerception(settings, hardware, null)) {
            LivePerception.Still still = perception.look(frames.picture(frame), null);
            LivePerception.Still other =
                    perception.look(frames.picture(frame + 1 < frames.count() ? frame + 1 : frame - 1), null);
            return Grouping.bodies(perception.view(frame, still, perception.flow(still, other), null), settings);
        }
    }
}
