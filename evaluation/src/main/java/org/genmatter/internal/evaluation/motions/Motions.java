package org.genmatter.internal.evaluation.motions;

import java.util.List;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.recordings.Sensor;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;

/** Which tracks move as one rigid body? It reads Hopkins155 and KT3DMoSeg as they are published. */
public record Motions() implements Benchmark {
    private static final String HOPKINS = "_truth.mat";
    private static final String KITTI = "_Tracks.mat";

    @Override
    public String name() {
        return "motions";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String headline() {
        return MotionTruth.MISCLASSIFIED;
    }

    @Override
    public List<String> unjudged() {
        return List.of(MotionTruth.GROUPS);
    }

    @Override
    public boolean givesFirstMask() {
        return false;
    }

    @Override
    public String legend() {
        return "Tracks have the colours of their groups, with grey for the still world, and a white ring marks one in the wrong group. From frames, the colours are the masks.";
    }

    @Override
    public List<String> videos(Location data) {
        List<String> videos = data.child("Data").isFolder()
                ? Listing.files(data.child("Data")).stream()
                        .map(Location::name)
                        .filter(name -> name.endsWith(KITTI))
                        .map(name -> name.substring(0, name.length() - KITTI.length()))
                        .toList()
                : Listing.folders(data).stream()
                        .filter(folder -> folder.child(folder.name() + HOPKINS).isFile())
                        .map(Location::name)
                        .toList();
        if (videos.isEmpty()) {
            throw data.invalid(
                    "expected Hopkins155's <name>/<name>" + HOPKINS + ", or KT3DMoSeg's Data/<name>" + KITTI);
        }
        return videos;
    }

    /** Hopkins155 has sequences that are parts of another, and KT3DMoSeg has clips of one drive. */
    @Override
    public String scene(String video) {
        return video.replaceFirst("(?i)_(g\\d\\d|clip\\d+)$", "");
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        boolean kitti = data.child("Data").isFolder();
        Location file = kitti
                ? data.child("Data").child(video + KITTI)
                : data.child(video).child(video + HOPKINS);
        Location pictures = kitti
                ? data.child("OriginalSequences").child(video)
                : data.child(video).child(video + ".avi");
        Frames frames = pictures.isFolder() || pictures.isFile() ? Frames.at(pictures) : null;
        Sensor sensor = kitti
                ? new Sensor(null, new Sensor.Published(LabelledTracks.KITTI, null), Double.NaN, null)
                : Sensor.UNKNOWN;
        Footage footage = frames == null
                ? null
                : new Footage(
                        frames, new Sidecars(null, null, null, sensor, false, true, List.of()), FirstFrame.NOTHING);
        return new BenchmarkCase(new MotionVideo(file, footage), new MotionTruth(file, frames));
    }
}
