package org.genmatter.internal.evaluation.rigid;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.masks.PlainFolder;
import org.genmatter.internal.evaluation.paths.CameraPaths;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.jspecify.annotations.Nullable;

/** Longer scenes of more kinds than {@link RigidScenes} has, in the same layout with the true poses beside. */
public record LongScenes() implements Benchmark {
    private static final RigidScenes LAYOUT = new RigidScenes();

    @Override
    public String name() {
        return "rigid-long";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String headline() {
        return LAYOUT.headline();
    }

    @Override
    public boolean givesFirstMask() {
        return false;
    }

    @Override
    public List<String> settings() {
        return LAYOUT.settings();
    }

    @Override
    public Optional<Stimuli> stimuli(@Nullable Location data) {
        return data == null ? Optional.of(new LongStimuli()) : Optional.empty();
    }

    @Override
    public List<String> videos(Location data) {
        return LAYOUT.videos(data);
    }

    @Override
    public Catalog catalog(Location data) {
        return LAYOUT.catalog(data);
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        if (data.child(video).child(PoseLog.path(0)).isFile()
                && !data.child(video).child(PoseLog.path(1)).isFile()) {
            // Nothing moves, so there is no mask to score, and all that is found is false.
            PlainFolder folder = new PlainFolder(data, ReadingOptions.DEFAULT);
            Recording recording = folder.recording(video);
            return new BenchmarkCase(
                    new Footage(
                            recording.frames(),
                            folder.sidecars(video, recording).onlyOnRequest(),
                            FirstFrame.NOTHING),
                    CameraPaths.withoutPath());
        }
        BenchmarkCase plain = LAYOUT.load(data, video);
        return new BenchmarkCase(
                plain.video(),
                new LongTruth(((RigidTruth) plain.truth()).masks(), data.child(video)),
                plain.predictions(),
                plain.presenter());
    }
}
