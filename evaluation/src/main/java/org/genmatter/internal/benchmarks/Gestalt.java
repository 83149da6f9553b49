package org.genmatter.internal.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.formats.FieldFiles;
import org.genmatter.internal.formats.FrameFolder;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.formats.ImageFile;
import org.genmatter.internal.stimuli.CamouflageStimuli;
import org.genmatter.internal.stimuli.Stimuli;
import org.genmatter.internal.storage.Listing;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.FirstFrame;
import org.genmatter.internal.video.Footage;
import org.genmatter.internal.video.Sidecars;
import org.jspecify.annotations.Nullable;

/** Camouflaged rotating objects, in the authors' layout. Generated stimuli add the frames, and true flow and depth. */
record Gestalt(boolean movingCamera) implements Benchmark {
    private static final Pattern VIDEO = Pattern.compile("(.+)_(texture_[^_]+)");

    @Override
    public String name() {
        return movingCamera ? "gestalt-moving" : "gestalt";
    }

    @Override
    public String family() {
        return "gestalt";
    }

    @Override
    public String baseline() {
        return "flow-threshold";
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
            throw data.bad("found no videos. Expected gestalt_scenes/<scene>/texture_<n>.");
        }
        return videos;
    }

    @Override
    public Trial trial(Location data, String video) {
        Location scene = scenes(root(data)).child(part(video, 1));
        Location texture = scene.child(part(video, 2));
        Location masks = scene.child("render_passes").child("masks");
        Frames frames = texture.child("frames").isFolder() ? Frames.at(texture.child("frames")) : null;
        Location flow = root(data).child("raft_flows").child("raft_flows_" + video + ".npz");
        Location depth = texture.child("output_six_frame_depths.npz");
        Sidecars sidecars = frames == null || flow.isFile()
                ? new Sidecars(
                        stack(flow, "flow"), depth.isFile() ? stack(depth, "depths") : null, null, null, true, true)
                : new Sidecars(
                        optional(scene.child("true_flow.npz"), "flow"),
                        optional(scene.child("true_depth.npz"), "depths"),
                        null,
                        null,
                        false,
                        false);
        FrameFolder truth = new FrameFolder(masks, Listing.files(masks, ImageFile.EXTENSIONS));
        if (frames != null && frames.count() != truth.count()) {
            throw texture.bad("there are " + frames.count() + " frames for " + truth.count() + " masks");
        }
        return new Trial(new Footage(frames, sidecars, FirstFrame.NOTHING), new ProbeJudge(truth.files()));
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

    private static FieldFiles stack(Location file, String array) {
        return new FieldFiles(List.of(file), true, array);
    }

    private static @Nullable FieldFiles optional(Location file, String array) {
        return file.isFile() ? stack(file, array) : null;
    }
}
