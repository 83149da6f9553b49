package org.genmatter.internal.jobs.viewer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.report.PageTemplate;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.spark.FrameProgress;
import org.genmatter.internal.jobs.store.Locations;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.InitialRegions;

/**
 * Makes the viewer for one unit of a run. A run does not keep every frame's particles, so the unit is tracked again,
 * which gives the same result as long as the code is the same.
 */
public record UnitViewer(Location run, Manifest.Part part, String config, String video, int seed) {
    public static final String FOLDER = Report.VIEWS;

    /** A viewer lies so many folders below that one. */
    public static final int DEPTH = 3;

    /** Frames a second, for a stimulus. It has only a few. */
    private static final double STIMULUS_RATE = 2;

    /** Where the page goes. The report links to the same place. */
    public Location folder() {
        return run.child(FOLDER)
                .child(part.benchmark())
                .child(List.copyOf(part.configs().keySet()).indexOf(config) + "-seed-" + seed)
                .child(video);
    }

    public void write(ReadingOptions reading, Location cache) {
        Benchmark benchmark = Benchmarks.named(part.benchmark()).with(reading);
        if (!(part.configs().get(config) instanceof Map<?, ?> tree) || !tree.containsKey("model")) {
            throw new BadInputException(
                    config + " is a baseline or another method's result, which has no particles to show");
        }
        Settings settings = Presets.resolve(
                "paper",
                benchmark.family(),
                List.of(Presets.parse(
                        PageTemplate.json(tree), run.child(Manifest.FILE).toString())));
        Location data = Locations.of(part.data());
        Catalog catalog = benchmark.catalog(data);
        if (!catalog.videos().contains(video) && !catalog.others().contains(video)) {
            throw data.invalid(Spelling.unknown("video", video, catalog.videos()));
        }
        BenchmarkCase shown = benchmark.load(data, video);
        Optional<Frames> frames = shown.video().pictures();
        if (frames.isEmpty() && shown.presenter().painter().isEmpty()) {
            throw new BadInputException(video + " has points but no pictures, and the viewer needs pictures");
        }
        boolean onlyGiven = new Method.Sampler(config, settings).keepsOnlyGivenObjects(shown.video());
        ViewerFiles.obstacle(folder()).ifPresent(file -> {
            throw file.invalid("the viewer would replace it, but did not make it. Move it away.");
        });
        LayerCache.of(cache, shown.video().primaryFiles(), Hardware.local()).use(provider -> {
            ViewerFiles.removeBelow(folder(), 0);
            ViewerWriter viewer = new ViewerWriter(
                    folder(), InitialRegions.resolve(shown.video(), settings) == InferenceKeys.Init.MASK);
            if (frames.isPresent()) {
                try (Source<Picture> pictures = frames.get().open();
                        FrameProgress progress = new FrameProgress(frames.get().count())) {
                    Inference.run(shown.video(), settings, provider, seed).drain(result -> {
                        viewer.add(
                                pictures.require(video + " ends early"),
                                onlyGiven ? result.withoutDiscovered() : result,
                                shown.truth().mask(result.tracked().frame()));
                        progress.tracked();
                    });
                }
            } else {
                Inference.run(shown.video(), settings, provider, seed)
                        .map(shown.presenter().painter().orElseThrow())
                        .drain(viewer::add);
            }
            viewer.finish(
                    video + " under " + config + ", seed " + seed,
                    frames.map(Frames::rate).orElse(STIMULUS_RATE));
            return viewer;
        });
    }
}
