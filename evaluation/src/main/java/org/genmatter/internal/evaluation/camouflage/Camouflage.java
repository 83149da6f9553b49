package org.genmatter.internal.evaluation.camouflage;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.jspecify.annotations.Nullable;

/** Camouflaged rotating objects, in the authors' layout. Generated stimuli add the frames, and true flow and depth. */
public abstract class Camouflage implements Benchmark {
    private static final long serialVersionUID = 1L;
    private static final Pattern VIDEO = Pattern.compile("(.+)_(texture_[^_]+)");

    private final boolean movingCamera;

    /** Before a still camera. */
    public static final class Still extends Camouflage {
        private static final long serialVersionUID = 1L;

        public Still() {
            super(false);
        }

        @Override
        public Optional<Demo> demo(Location cache) {
            return Optional.of(new Demo(
                    null,
                    List.of("scene_00001_texture_00", "scene_00002_texture_01", "scene_00009_texture_06"),
                    "0",
                    List.of("paper"),
                    List.of("inference.sweeps.later=50")));
        }
    }

    /** Before a camera that slides sideways. */
    public static final class Moving extends Camouflage {
        private static final long serialVersionUID = 1L;

        public Moving() {
            super(true);
        }
    }

    Camouflage(boolean movingCamera) {
        this.movingCamera = movingCamera;
    }

    @Override
    public String name() {
        return movingCamera ? "gestalt-moving" : "gestalt";
    }

    @Override
    public String family() {
        return "gestalt";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String study() {
        return family();
    }

    @Override
    public String legend() {
        return "The frame; its segments, with the truth in white; and the share of probes whose segment holds each pixel.";
    }

    @Override
    public String scene(String video) {
        return part(video, 1);
    }

    @Override
    public String headline() {
        return "probe_jaccard";
    }

    @Override
    public Optional<Stimuli> stimuli(@Nullable Location data) {
        return data == null ? Optional.of(new CamouflageStimuli(movingCamera)) : Optional.empty();
    }

    @Override
    public List<String> videos(Location data) {
        List<String> videos = Listing.folders(scenes(root(data))).stream()
                .flatMap(scene -> Listing.folders(scene).stream()
                        .filter(texture -> texture.name().startsWith("texture_"))
                        .map(texture -> scene.name() + "_" + texture.name()))
                .toList();
        if (videos.isEmpty()) {
            throw data.invalid("found no videos. Expected gestalt_scenes/<scene>/texture_<n>.");
        }
        return videos;
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        Location scene = scenes(root(data)).child(part(video, 1));
        Location texture = scene.child(part(video, 2));
        Location masks = scene.child("render_passes").child("masks");
        Frames frames = texture.child("frames").isFolder() ? Frames.at(texture.child("frames")) : null;
        Location flow = root(data).child("raft_flows").child("raft_flows_" + video + ".npz");
        Location depth = texture.child("output_six_frame_depths.npz");
        Sidecars sidecars = frames == null || flow.isFile()
                ? new Sidecars(
                        stack(flow, "flow"),
                        depth.isFile() ? stack(depth, "depths") : null,
                        null,
                        null,
                        true,
                        true,
                        List.of())
                : new Sidecars(
                        optional(scene.child("true_flow.npz"), "flow"),
                        optional(scene.child("true_depth.npz"), "depths"),
                        null,
                        null,
                        false,
                        false,
                        List.of());
        FrameFolder truth = new FrameFolder(masks, Listing.files(masks, ImageFile.EXTENSIONS));
        if (frames != null && frames.count() != truth.count()) {
            throw texture.invalid("there are " + frames.count() + " frames for " + truth.count() + " masks");
        }
        ProbeTruth probes = new ProbeTruth(truth.files());
        return new BenchmarkCase(
                new Footage(frames, sidecars, FirstFrame.NOTHING),
                probes,
                new ProbePredictions(video, probes),
                new ProbePresenter());
    }

    /** A video's scene for 1, and its texture for 2. */
    static String part(String video, int group) {
        Matcher parts = VIDEO.matcher(video);
        if (!parts.matches()) {
            throw new BadInputException(video + " is not named <scene>_texture_<n>");
        }
        return parts.group(group);
    }

    static Location root(Location data) {
        return data.child("gestalt_stimuli").isFolder() ? data.child("gestalt_stimuli") : data;
    }

    static Location scenes(Location root) {
        return root.child("from_thomas").isFolder()
                        && !root.child("gestalt_scenes").isFolder()
                ? root.child("from_thomas")
                : root.child("gestalt_scenes");
    }

    private static FloatImageFiles stack(Location file, String array) {
        return new FloatImageFiles(List.of(file), true, array);
    }

    private static @Nullable FloatImageFiles optional(Location file, String array) {
        return file.isFile() ? stack(file, array) : null;
    }
}
