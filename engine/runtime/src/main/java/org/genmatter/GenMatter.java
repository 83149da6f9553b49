package org.genmatter;

import com.typesafe.config.Config;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.inference.Journal;
import org.genmatter.internal.runtime.inference.LiveInference;
import org.genmatter.internal.runtime.inference.PluginSettings;
import org.genmatter.internal.runtime.networks.Gesture;
import org.genmatter.internal.runtime.prompts.PromptedRun;
import org.genmatter.internal.runtime.prompts.Prompts;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Explains a video as moving matter: frames in, matter out. It needs no Spark. Instances are immutable.
 *
 * <pre>{@code
 * GenMatter.preset("extended")
 *         .with("model.particles", "300")
 *         .withFirstMask(Path.of("first.png"))
 *         .explain(Path.of("clip.mp4"), frame -> System.out.println(frame.objectAt(100, 50)));
 * }</pre>
 *
 * <p>A mistake in a file or a setting throws an {@link IllegalArgumentException} that names it.
 */
public final class GenMatter {
    private final String preset;
    private final List<Config> layers;
    private final Settings settings;
    private final @Nullable Path mask;
    private final int seed;
    private final Prompts prompts;

    private GenMatter(String preset, List<Config> layers, @Nullable Path mask, int seed, Prompts prompts) {
        this.prompts = prompts;
        this.preset = preset;
        this.layers = layers;
        this.mask = mask;
        this.seed = seed;
        settings = Presets.resolve(preset, Presets.FOOTAGE, layers);
        PluginSettings.check(settings, List.of());
    }

    /**
     * Starts from a preset: {@code extended}, {@code precise}, {@code paper}, {@code authors} or
     * {@code small-variance}, or the path of a file of your own that ends in {@code .conf}.
     */
    public static GenMatter preset(String name) {
        return new GenMatter(name, List.of(), null, 0, Prompts.NONE);
    }

    /** Changes one configuration key, as {@code --set key=value} does. */
    public GenMatter with(String key, String value) {
        return new GenMatter(
                preset,
                Stream.concat(layers.stream(), Stream.of(Presets.assignment(key + "=" + value, "with")))
                        .toList(),
                mask,
                seed,
                prompts);
    }

    /** Follows the objects in a mask of the first frame. Without one, objects are found by their motion and look. */
    public GenMatter withFirstMask(Path file) {
        return new GenMatter(preset, layers, file, seed, prompts);
    }

    /**
     * Gives objects on any frame, counted from zero. They are followed both ways, and a later mask corrects or adds
     * one.
     */
    public GenMatter withMask(int frame, Path file) {
        return with(prompts.with(new Prompts.MaskAt(frame, LocalLocation.of(file))));
    }

    /** Adds the object at a pixel, under the next free label. SAM 2.1 finds it, and is downloaded on first use. */
    public GenMatter withClick(int frame, double x, double y) {
        return with(prompts.with(new Prompts.GestureAt(frame, Gesture.click(x, y))));
    }

    /**
     * Gives a pixel on the object of some label, from 1, or with {@code on} false one that is not on it. An object's
     * clicks on one frame are read together, and those on a later frame correct it.
     */
    public GenMatter withClick(int frame, double x, double y, int object, boolean on) {
        return with(prompts.with(new Prompts.GestureAt(
                frame, on ? Gesture.click(x, y) : Gesture.not(x, y), Gesture.requireLabel(object))));
    }

    /** Adds the object within two opposite corners, under the next free label. */
    public GenMatter withBox(int frame, double x0, double y0, double x1, double y1) {
        return with(prompts.with(new Prompts.GestureAt(frame, Gesture.box(x0, y0, x1, y1))));
    }

    /** Follows a point both ways from a frame. See {@link MatterFrame#points}. */
    public GenMatter withPoint(int frame, double x, double y) {
        return with(prompts.with(new Prompts.PointAt(frame, x, y)));
    }

    private GenMatter with(Prompts value) {
        return new GenMatter(preset, layers, mask, seed, value);
    }

    /** Chooses the chain. The same seed, settings and video give the same result. The default is zero. */
    public GenMatter withSeed(int value) {
        return new GenMatter(preset, layers, mask, value, prompts);
    }

    /** A tracker for frames that the caller supplies. The camera is taken to see 85 degrees across the longer side. */
    public Tracker tracker() {
        return open(null);
    }

    /** A tracker for frames from a known camera. The first frame is refused if the camera cannot be its own. */
    public Tracker tracker(Camera camera) {
        if (!(camera.focalX() > 0
                && camera.focalY() > 0
                && Double.isFinite(camera.focalX() + camera.focalY() + camera.centreX() + camera.centreY()))) {
            throw new BadInputException(
                    "A camera needs positive focal lengths and a finite centre, but this is " + camera);
        }
        return open(camera);
    }

    private Tracker open(@Nullable Camera camera) {
        if (!prompts.equals(Prompts.NONE)) {
            throw new BadInputException(
                    "A tracker cannot go back to earlier frames. Give it its prompts as they come, or use explain.");
        }
        LabelMap first = mask == null ? null : MaskSet.read(LocalLocation.of(mask));
        Tracker tracker = new Tracker(new LiveInference(settings, camera, seed));
        if (first != null) {
            tracker.addMask(first);
        }
        return tracker;
    }

    /**
     * Explains a video file, a folder of frames or the folder of a recording with its depth and camera, and passes on
     * each frame as soon as it is done.
     */
    public void explain(Path video, Consumer<MatterFrame> action) {
        Recording recording = Recording.at(LocalLocation.of(video));
        Footage footage = new Footage(
                recording.frames(),
                Sidecars.paired(recording, Map.of(), null, PairBy.NAME),
                mask == null
                        ? FirstFrame.NOTHING
                        : FirstFrame.of(LocalLocation.of(mask), MaskHints.NONE, recording.frames()));
        footage.remarks().forEach(LoggerFactory.getLogger(GenMatter.class)::warn);
        footage.misplacedMask().ifPresent(LoggerFactory.getLogger(GenMatter.class)::warn);
        Size size = Videos.size(footage).orElseThrow();
        PromptedRun.run(footage, prompts, settings, LayerProvider.direct(Hardware.local()), seed, Journal.NONE)
                .drain(frame -> action.accept(new MatterFrame(frame, size)));
    }

    /**
     * Explains images of one size. They wait in a temporary folder meanwhile, because flow and features each read them.
     */
    public void explain(Iterable<BufferedImage> images, Consumer<MatterFrame> action) {
        LocalLocation folder =
                LocalLocation.of(FileUtils.getTempDirectory().toPath().resolve("genmatter-" + UUID.randomUUID()));
        try {
            int count = 0;
            for (BufferedImage image : images) {
                boolean deep = image.getSampleModel().getSampleSize(0) == 16;
                folder.child(count++ + (deep ? ".png" : ".bmp"))
                        .write(
                                deep
                                        ? ImageFile.encode(image, "png")
                                        : ImageFile.encode(Picture.of(image).image(), "bmp"));
            }
            if (count < 2) {
                throw new BadInputException("A video needs at least 2 frames, and this has " + count);
            }
            explain(folder.path(), action);
        } finally {
            folder.delete();
        }
    }
}
