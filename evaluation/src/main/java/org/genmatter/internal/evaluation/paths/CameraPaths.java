package org.genmatter.internal.evaluation.paths;

import java.util.List;
import java.util.Map;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;

/**
 * Still scenes with the camera's true path: a folder of TUM RGB-D, 7-Scenes or KITTI odometry sequences, as they are
 * published.
 */
public record CameraPaths() implements Benchmark {
    @Override
    public String name() {
        return "paths";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String headline() {
        return PathErrors.TURN;
    }

    @Override
    public boolean givesFirstMask() {
        return false;
    }

    @Override
    public String legend() {
        return "Nothing moves in these scenes, so every colour is a false object.";
    }

    @Override
    public List<String> videos(Location data) {
        List<String> videos = Listing.folders(root(data)).stream()
                .filter(Recording::isIn)
                .map(Location::name)
                .toList();
        if (videos.isEmpty()) {
            throw data.invalid("expected a folder for each sequence of TUM RGB-D, 7-Scenes or KITTI odometry");
        }
        return videos;
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        Location folder = root(data).child(video);
        Recording recording = Recording.at(folder);
        return new BenchmarkCase(
                new Footage(
                        recording.frames(),
                        Sidecars.paired(recording, Map.of(), null, PairBy.NAME),
                        FirstFrame.NOTHING),
                new PathTruth(
                        TruePath.find(folder, recording, data.child("poses").child(video + ".txt")),
                        recording.frames().count()));
    }

    /** The truth of any scene in which nothing moves. It scores only the false area. */
    public static GroundTruth withoutPath() {
        return new PathTruth(new TruePath(List.of(), List.of()), 0);
    }

    /** KITTI keeps its sequences beside a folder of poses. */
    private static Location root(Location data) {
        return data.child("sequences").isFolder() ? data.child("sequences") : data;
    }
}
