package org.genmatter.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.inference.SceneReader;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.Move;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.objects.MovingOdds;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.Regions;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.TrackSource;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Fits {@code model.objects.moving-weights} to the first frames of some benchmarks' videos, tracked with no mask. */
public final class FitMovingWeights {
    private static final int FRAMES = 22;

    private FitMovingWeights() {}

    /**
     * Takes a cache folder, and then groups of videos as {@code BENCHMARK,DATA,PATTERN,WEIGHT[,KEY=VALUE...]}. The
     * weight is that of each video whose name matches.
     */
    public static void main(String[] arguments) {
        Location cache = LocalLocation.of(Path.of(arguments[0]));
        List<MovingFit.Clip> clips = new ArrayList<>();
        for (String group : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            List<String> parts = List.of(group.split(",", -1));
            Benchmark benchmark = Benchmarks.named(parts.get(0));
            Location data = LocalLocation.of(Path.of(parts.get(1)));
            Settings settings = Presets.resolve(
                    "extended",
                    benchmark.family(),
                    Stream.concat(benchmark.settings().stream(), parts.stream().skip(4))
                            .map(text -> Presets.assignment(text, "an argument"))
                            .toList());
            benchmark.videos(data).parallelStream()
                    .filter(video -> video.matches(parts.get(2)))
                    .map(video -> new MovingFit.Clip(
                            frames(benchmark.load(data, video), settings, cache), Double.parseDouble(parts.get(3))))
                    .forEachOrdered(clips::add);
        }
        MovingFit.of(clips).forEach((term, weight) -> System.out.println(Settings.nameOf(term) + " = " + weight));
    }

    private static List<MovingFit.Frame> frames(BenchmarkCase shown, Settings settings, Location cache) {
        List<MovingOdds> odds = new ArrayList<>();
        InferenceConfig config = InferenceConfig.from(settings);
        List<Move> dense = new ArrayList<>(config.dense().moves());
        dense.add((state, frame, key) -> {
            odds.add(MovingOdds.of(state, frame.priors(), frame.guide().scene().orElseThrow()));
            return state;
        });
        PointTracker tracker = new PointTracker(
                config.withDense(new Schedule(dense, 1, 1, 0)), new JavaSweep(SimdKernel.create(1)), RandomKey.of(0));
        LayerProvider provider = LayerCache.of(
                        cache, shown.video().primaryFiles(), new Hardware(1, OptionalInt.empty()))
                .provider();
        TrackSource source = shown.video().follow(settings, provider);
        List<MovingFit.Frame> frames = new ArrayList<>();
        try (Source<Sightings> tracks = source.frames();
                Source<View> views = shown.video().open(settings, provider).limit(FRAMES)) {
            SceneReader scene = new SceneReader(
                    SceneSmoother.from(settings, source.focal(), RandomKey.of(0)),
                    () -> Optional.ofNullable(tracks.next()));
            PointTracker.Step step = null;
            for (View view = views.next(); view != null; view = views.next()) {
                int index = frames.size();
                Guide guide = Guide.NONE.in(Optional.of(scene.at(index)));
                step = step == null
                        ? tracker.start(0, view.points(), new Regions(new int[0], Regions.Kind.OBJECTS), guide)
                        : tracker.nextTurn(step.chain(), view.points(), guide).take();
                frames.add(counted(
                        odds.get(index),
                        new FrameResult(view, step.tracked()),
                        shown.truth().movers(index)));
            }
        }
        return frames;
    }

    private static MovingFit.Frame counted(MovingOdds odds, FrameResult frame, Optional<LabelMap> truth) {
        double[][] counts = new double[2][frame.tracked().particles().size()];
        Size grid = frame.view().grid();
        truth.map(known -> known.size().area() < grid.area() ? known.resized(grid) : known)
                .ifPresent(known -> {
                    int[] owners = new LabelMap(grid, frame.tracked().bySite(grid.area(), l -> l, -1))
                            .resized(known.size())
                            .labels();
                    IntStream.range(0, owners.length)
                            .filter(i -> owners[i] >= 0 && known.labels()[i] != LabelMap.VOID)
                            .forEach(i -> counts[known.labels()[i]][owners[i]]++);
                });
        return new MovingFit.Frame(odds, counts[1], counts[0]);
    }
}
