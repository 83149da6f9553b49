package org.genmatter.internal.evaluation.camouflage;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
import org.genmatter.internal.io.recordings.Sensor;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.jspecify.annotations.Nullable;

/** Camouflaged rotating objects, in the authors' layout. Generated stimuli add the frames, and true flow and depth. */
public abstract class Camouflage implements Benchmark {
    private static final long serialVersionUID = 1L;
    private static final String FLOWS = "raft_flows";
    private static final String DEPTHS = "output_six_frame_depths.npz";
    private static final Pattern VIDEO = Pattern.compile("(.+)_(texture_[^_]+)");

    private final boolean movingCamera;

    /** What the dataset has for any video it must have for each, or one mean would hold two methods. */
    private final Set<String> expected;

    /** Before a still camera. */
    public static final class Still extends Camouflage {
        private static final long serialVersionUID = 1L;

        public Still() {
            super(false, Set.of());
        }

        private Still(Set<String> expected) {
            super(false, expected);
        }

        @Override
        public Optional<Demo> demo() {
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
            super(true, Set.of());
        }

        private Moving(Set<String> expected) {
            super(true, expected);
        }
    }

    Camouflage(boolean movingCamera, Set<String> expected) {
        this.expected = expected;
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
    public boolean isPublishedIn(Location data) {
        return !movingCamera && scenes(root(data)).isFolder();
    }

    @Override
    public Benchmark listed(Location data) {
        Set<String> found = new TreeSet<>();
        if (!Listing.files(root(data).child(FLOWS), Set.of("npz")).isEmpty()) {
            found.add(FLOWS);
            Location scenes = scenes(root(data));
            if (videos(data).stream()
                    .anyMatch(video -> scenes.child(part(video, 1))
                            .child(part(video, 2))
                            .child(DEPTHS)
                            .isFile())) {
                found.add(DEPTHS);
            }
        }
        return movingCamera ? new Moving(found) : new Still(found);
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        Location scene = scenes(root(data)).child(part(video, 1));
        Location texture = scene.child(part(video, 2));
        Location masks = scene.child("render_passes").child("masks");
        Frames frames = texture.child("frames").isFolder() ? Frames.at(texture.child("frames")) : null;
        Location flow = root(data).child(FLOWS).child("raft_flows_" + video + ".npz");
        Location depth = texture.child(DEPTHS);
        Sidecars sidecars = frames == null || expected.contains(FLOWS) || flow.isFile()
                ? new Sidecars(
                        stack(flow, "flow"),
                        expected.contains(DEPTHS) || depth.isFile() ? stack(depth, "depths") : null,
                        null,
                        Sensor.UNKNOWN,
                        true,
                        true,
                        List.of())
                : new Sidecars(
                        optional(scene.child("true_flow.npz"), "flow"),
                        optional(scene.child("true_depth.npz"), "depths"),
                        null,
                        Sensor.UNKNOWN,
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
