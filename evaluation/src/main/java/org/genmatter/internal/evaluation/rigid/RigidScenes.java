package org.genmatter.internal.evaluation.rigid;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.masks.Annotations;
import org.genmatter.internal.evaluation.masks.MaskPredictions;
import org.genmatter.internal.evaluation.masks.MaskTruth;
import org.genmatter.internal.evaluation.masks.PlainFolder;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.Footage;
import org.jspecify.annotations.Nullable;

/**
 * Camouflaged solids that only their motion tells apart, in a plain folder. By default inference gets no mask, and the
 * true flow and depth only if the settings ask for files.
 */
public record RigidScenes() implements Benchmark {
    @Override
    public String name() {
        return "rigid";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String headline() {
        return "j";
    }

    @Override
    public List<String> unjudged() {
        return List.of(RigidTruth.ROTATION_ERROR, RigidTruth.TRANSLATION_ERROR);
    }

    @Override
    public boolean givesFirstMask() {
        return false;
    }

    @Override
    public List<String> settings() {
        return List.of(InferenceKeys.INIT.name() + "=proposals");
    }

    @Override
    public Optional<Stimuli> stimuli(@Nullable Location data) {
        return data == null ? Optional.of(new RigidStimuli()) : Optional.empty();
    }

    @Override
    public Optional<Demo> demo() {
        return Optional.of(new Demo(null, List.of("parallax-0"), "0", List.of("extended"), List.of()));
    }

    @Override
    public List<String> videos(Location data) {
        return catalog(data).videos();
    }

    @Override
    public Catalog catalog(Location data) {
        Catalog catalog = new PlainFolder(data, ReadingOptions.DEFAULT).catalog();
        if (catalog.videos().isEmpty()) {
            throw data.invalid("found no scenes. Expected <scene>/frames and <scene>/masks.");
        }
        return catalog;
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        PlainFolder folder = new PlainFolder(data, ReadingOptions.DEFAULT);
        Recording recording = folder.recording(video);
        Frames frames = recording.frames();
        Annotations annotations = Annotations.in(folder.masks(video), FrameNames.of(frames), ReadingOptions.DEFAULT);
        MaskTruth masks = new MaskTruth(annotations, annotations, ReadingOptions.DEFAULT);
        return new BenchmarkCase(
                new Footage(frames, folder.sidecars(video, recording).onlyOnRequest(), annotations.firstFrame()),
                new RigidTruth(masks, data.child(video).child(TrueMotions.FILE)),
                new MaskPredictions(video, masks),
                Presenter.OBJECTS);
    }
}
