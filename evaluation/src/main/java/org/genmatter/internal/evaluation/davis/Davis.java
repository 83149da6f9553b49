package org.genmatter.internal.evaluation.davis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.masks.Annotations;
import org.genmatter.internal.evaluation.masks.MaskPredictions;
import org.genmatter.internal.evaluation.masks.MaskTruth;
import org.genmatter.internal.evaluation.masks.PlainFolder;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.perception.video.Video;
import org.jspecify.annotations.Nullable;

/**
 * Natural videos with masks: DAVIS and the datasets that are laid out like it, the authors' set, or a plain folder.
 *
 * @param filesByStem the files of a plain folder, once it has been listed
 */
public record Davis(ReadingOptions options, @Nullable Map<String, List<String>> filesByStem) implements Benchmark {
    public Davis() {
        this(ReadingOptions.DEFAULT);
    }

    public Davis(ReadingOptions options) {
        this(options, null);
    }

    @Override
    public Benchmark with(ReadingOptions value) {
        return new Davis(value, filesByStem);
    }

    @Override
    public Benchmark listed(Location data) {
        return new Davis(options, PlainFolder.filesByStem(data));
    }

    @Override
    public String name() {
        return "davis";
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
    public Optional<Demo> demo() {
        return Optional.of(new Demo(
                new SpriteStimuli(),
                List.of(),
                "0",
                List.of("paper", "extended"),
                List.of("model.particles=150", "inference.subsample=2", "output.masks=true")));
    }

    @Override
    public List<String> videos(Location data) {
        return catalog(data).videos();
    }

    @Override
    public Catalog catalog(Location data) {
        Catalog catalog = AuthorsLayout.at(data)
                .map(layout -> listed(layout.catalog(), data))
                .or(() -> DavisLayout.at(data, options).map(DavisLayout::catalog))
                .orElseGet(() -> listed(new PlainFolder(data, options).catalog(), data));
        if (catalog.videos().isEmpty()) {
            throw data.invalid(
                    "found no videos. Expected JPEGImages/480p/<video>, the authors' tapvid_davis_npzs, or video files and folders of frames."
                            + catalog.remarks().stream()
                                    .limit(3)
                                    .map(remark -> " " + remark)
                                    .collect(Collectors.joining()));
        }
        return catalog;
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        Optional<AuthorsLayout> authors = AuthorsLayout.at(data);
        if (authors.isPresent()) {
            Annotations annotations = authors.get().annotations(video, options);
            return scored(video, authors.get().video(video, annotations), annotations, annotations);
        }
        Optional<DavisLayout> davis = DavisLayout.at(data, options);
        PlainFolder plain = new PlainFolder(data, options, filesByStem);
        Recording recording =
                davis.map(layout -> Recording.at(layout.frames(video))).orElseGet(() -> plain.recording(video));
        Frames frames = recording.frames();
        if (frames instanceof FrameFolder folder) {
            folder.requireNoGap();
        }
        FrameNames names = FrameNames.of(frames);
        Location usual = davis.map(layout -> layout.masks(video, true)).orElseGet(() -> plain.masks(video));
        Location other = davis.map(layout -> layout.masks(video, false)).orElse(usual);
        Annotations found = Annotations.in(usual, names, options);
        Annotations fromMask =
                davis.filter(DavisLayout::givesLateObjects).isPresent() ? found.givingLateObjects() : found;
        return scored(
                video,
                new Footage(
                        frames,
                        (davis.isPresent()
                                        ? Sidecars.paired(recording, Map.of(), null, options.pairBy())
                                        : plain.sidecars(video, recording))
                                .leavingOut(PlainFolder.unused(recording)),
                        fromMask.firstFrame()),
                fromMask,
                other.equals(usual) ? fromMask : Annotations.in(other, names, options));
    }

    private BenchmarkCase scored(String name, Video video, Annotations fromMask, Annotations withoutMask) {
        MaskTruth truth = new MaskTruth(fromMask, withoutMask, options);
        return new BenchmarkCase(video, truth, new MaskPredictions(name, truth), Presenter.OBJECTS);
    }

    /** A layout that has no splits of its own can still be cut down by a list. */
    private Catalog listed(Catalog whole, Location data) {
        if (!options.split().isEmpty()) {
            throw data.invalid("it is " + whole.layout() + ", which has no split '" + options.split()
                    + "'. Give --split the path of a list of videos.");
        }
        if (options.list() == null) {
            return whole;
        }
        List<String> videos = VideoList.read(options.list()).stream().distinct().toList();
        return new Catalog(
                whole.layout() + ", with the list " + options.list(),
                videos,
                whole.videos().stream().filter(video -> !videos.contains(video)).toList(),
                whole.remarks());
    }
}
