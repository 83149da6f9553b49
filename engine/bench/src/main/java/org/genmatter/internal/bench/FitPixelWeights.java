package org.genmatter.internal.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.Move;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.pixels.InferPixels;
import org.genmatter.internal.core.pixels.ObjectPixels;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.PixelTerm;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.InitialRegions;

/**
 * Fits {@code model.objects.pixel-weights} by logistic regression. It tracks a dataset's videos with the weights that
 * it has, fits new ones to the evidence of all rounds so far, and repeats, so that the model is fitted to its own
 * mistakes (Ross et al., AISTATS 2011). Each video is also played backwards at double speed, which makes more mistakes
 * to learn from.
 */
@SuppressWarnings("EnumOrdinal") // The terms index arrays that are never stored.
public final class FitPixelWeights {
    private static final int SAMPLES_A_FRAME = 250;
    private static final double RIDGE = 4e-4;

    private static final PixelTerm[] TERMS = PixelTerm.values();

    private FitPixelWeights() {}

    /**
     * Takes a dataset in DAVIS's layout, a cache folder and the number of rounds, and then any settings as key=value.
     */
    public static void main(String[] arguments) throws IOException {
        Location data = LocalLocation.of(Path.of(arguments[0]));
        Location cache = LocalLocation.of(Path.of(arguments[1]));
        Benchmark benchmark = Benchmarks.named(Benchmarks.FOOTAGE);
        Settings settings = Presets.resolve(
                "extended",
                Presets.FOOTAGE,
                Arrays.stream(arguments)
                        .skip(3)
                        .map(text -> Presets.assignment(text, "an argument"))
                        .toList());
        Path backwards = Path.of(arguments[1], "backwards");
        for (String kind : List.of("JPEGImages/480p", "Annotations/480p")) {
            for (String video : benchmark.videos(data)) {
                reverse(
                        Path.of(arguments[0], kind, video),
                        backwards.resolve(kind).resolve(video));
            }
        }
        List<BenchmarkCase> cases = Stream.of(data, LocalLocation.of(backwards))
                .flatMap(root -> benchmark.videos(data).stream().map(video -> benchmark.load(root, video)))
                .toList();
        List<Logistic.Sample> samples = new ArrayList<>();
        for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
            Settings used = settings;
            DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
            cases.parallelStream()
                    .map(shown -> collect(shown, used, cache, scores))
                    .forEachOrdered(samples::addAll);
            Map<String, Double> weights = new LinkedHashMap<>();
            double[] all = Logistic.fit(samples, RIDGE);
            Arrays.stream(TERMS)
                    .forEach(term -> weights.put(Settings.nameOf(term), Math.round(100 * all[term.ordinal()]) / 100.0));
            System.out.printf(Locale.ROOT, "J %.3f gives %s%n", scores.getAverage(), weights);
            settings = settings.with(ModelKeys.OBJECTS_PIXEL_WEIGHTS, weights);
        }
    }

    /** Copies every second file of a folder, from the last to the first. */
    private static void reverse(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> listed = Files.list(from)) {
            List<Path> files = listed.sorted(Comparator.reverseOrder()).toList();
            for (int i = 0; i < files.size(); i += 2) {
                String name = String.format(
                        Locale.ROOT,
                        "%05d.%s",
                        i / 2,
                        FilenameUtils.getExtension(files.get(i).toString()));
                Files.copy(files.get(i), to.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static List<Logistic.Sample> collect(
            BenchmarkCase shown, Settings settings, Location cache, DoubleSummaryStatistics scores) {
        List<Logistic.Sample> samples = new ArrayList<>();
        InferenceConfig config = InferenceConfig.from(settings);
        List<Move> dense = new ArrayList<>(config.dense().moves());
        dense.add(
                dense.stream().map(move -> ((NamedMove) move).name()).toList().indexOf("object-pixels"),
                (state, frame, key) -> {
                    shown.truth()
                            .mask(state.objectState().frame())
                            .ifPresent(truth -> InferPixels.objects(state, frame.priors(), frame.points())
                                    .forEach(pixels -> sample(pixels, truth, key.draws(), samples)));
                    return state;
                });
        PointTracker tracker = new PointTracker(
                config.withDense(new Schedule(dense, 1, 1, 0)), new JavaSweep(SimdKernel.create(1)), RandomKey.of(0));
        Scorer scorer = shown.truth().newScorer(true);
        Hardware hardware = new Hardware(1, OptionalInt.empty());
        return LayerCache.of(cache, shown.video().primaryFiles(), hardware).use(provider -> {
            try (Source<View> views = shown.video().open(settings, provider)) {
                PointTracker.Step step = null;
                for (View view = views.next(); view != null; view = views.next()) {
                    step = step == null
                            ? tracker.start(
                                    0,
                                    view.points(),
                                    InitialRegions.of(
                                            shown.truth().mask(0).orElseThrow().withoutVoid(), view))
                            : tracker.next(step.chain(), view.points());
                    scorer.observe(new FrameResult(view, step.tracked()).withoutDiscovered());
                }
            }
            synchronized (scores) {
                scores.accept(scorer.scores().stream()
                        .map(Count.class::cast)
                        .filter(count -> count.kind() == Count.Kind.OBJECT && count.actual() > 0)
                        .mapToDouble(count ->
                                (double) count.overlap() / (count.predicted() + count.actual() - count.overlap()))
                        .average()
                        .orElseThrow());
            }
            return samples;
        });
    }

    private static void sample(ObjectPixels pixels, LabelMap truth, Draws draws, List<Logistic.Sample> samples) {
        long area = Arrays.stream(truth.labels())
                .filter(label -> label == pixels.object())
                .count();
        int[] sites = pixels.box().sites(truth.size().width());
        float[] votes = requireNonNull(pixels.terms().get(PixelTerm.VOTE));
        int[] taken = IntStream.range(0, sites.length)
                .filter(pixel -> votes[pixel] > 0)
                .toArray();
        long both = Arrays.stream(taken)
                .filter(pixel -> truth.labels()[sites[pixel]] == pixels.object())
                .count();
        double union = (double) (area + taken.length - both);
        // A frame in which the object is lost says nothing about its edges.
        for (int n = 0; both > 0.2 * union && pixels.terms().size() == TERMS.length && n < SAMPLES_A_FRAME; n++) {
            int pixel = draws.index(sites.length);
            float[] terms = new float[TERMS.length];
            pixels.terms().forEach((term, values) -> terms[term.ordinal()] = values[pixel]);
            boolean inside = truth.labels()[sites[pixel]] == pixels.object();
            // A pixel counts by how much a mistake there would change its frame's J.
            samples.add(new Logistic.Sample(terms, inside ? 1 : 0, sites.length / union * (inside ? 1 : both / union)));
        }
    }
}
