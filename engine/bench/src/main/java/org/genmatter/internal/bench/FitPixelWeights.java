package org.genmatter.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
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
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerCache;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.InitialRegions;

/**
 * Fits {@code model.objects.pixel-weights} by logistic regression. It tracks a dataset's videos with the weights that
 * it has, fits new ones to the evidence that those gave, and repeats, so that the model is fitted to its own mistakes.
 */
public final class FitPixelWeights {
    private static final int SAMPLES_A_FRAME = 600;
    private static final double RIDGE = 1e-4;
    private static final int STEPS = 8;
    private static final PixelTerm[] TERMS = PixelTerm.values();

    /** One pixel's terms. It weighs its box's area over its object's, as it does in J. */
    private record Sample(float[] terms, boolean inside, double weight) {}

    private FitPixelWeights() {}

    /** Takes a dataset, a cache folder and the number of rounds, and then any settings as key=value. */
    public static void main(String[] arguments) {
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
        for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
            Settings used = settings;
            DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
            List<Sample> samples = benchmark.videos(data).parallelStream()
                    .map(video -> collect(benchmark.load(data, video), used, cache, scores))
                    .toList()
                    .stream()
                    .flatMap(List::stream)
                    .toList();

            Map<String, Double> weights = new LinkedHashMap<>();
            double[] all = regress(samples);
            Arrays.stream(TERMS)
                    .forEach(term -> weights.put(Settings.nameOf(term), Math.round(100 * all[term.ordinal()]) / 100.0));
            System.out.printf(Locale.ROOT, "J %.3f gives %s%n", scores.getAverage(), weights);
            settings = settings.with(ModelKeys.OBJECTS_PIXEL_WEIGHTS, weights);
        }
    }

    private static List<Sample> collect(
            BenchmarkCase shown, Settings settings, Location cache, DoubleSummaryStatistics scores) {
        List<Sample> samples = new ArrayList<>();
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
        PointTracker tracker =
                new PointTracker(config.withDense(new Schedule(dense, 1, 1, 0)), SimdKernel.create(1), RandomKey.of(0));
        Scorer scorer = shown.truth().newScorer(true);
        Hardware hardware = new Hardware(1, OptionalInt.empty());
        return new LayerCache(cache, Digests.ofFiles(shown.video().primaryFiles()), hardware).use(provider -> {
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
                        .filter(score -> score.metric().equals("j"))
                        .mapToDouble(Score::value)
                        .average()
                        .orElseThrow());
            }
            return samples;
        });
    }

    private static void sample(ObjectPixels pixels, LabelMap truth, Draws draws, List<Sample> samples) {
        long area = Arrays.stream(truth.labels())
                .filter(label -> label == pixels.object())
                .count();
        int[] sites = pixels.box().sites(truth.size().width());
        for (int n = 0; area > 0 && pixels.terms().size() == TERMS.length && n < SAMPLES_A_FRAME; n++) {
            int pixel = draws.index(sites.length);
            float[] terms = new float[TERMS.length];
            pixels.terms().forEach((term, values) -> terms[term.ordinal()] = values[pixel]);
            samples.add(
                    new Sample(terms, truth.labels()[sites[pixel]] == pixels.object(), (double) sites.length / area));
        }
    }

    /** Newton's method. */
    private static double[] regress(List<Sample> samples) {
        int size = TERMS.length;
        double ridge = RIDGE * samples.stream().mapToDouble(Sample::weight).sum();
        double[] weights = new double[size];
        for (int step = 0; step < STEPS; step++) {
            double[] slope = Vectors.scale(-ridge, weights);
            double[] curvature = Matrices.diagonal(size, ridge);
            for (Sample sample : samples) {
                double chance = 1 / (1 + Math.exp(-dot(weights, sample.terms)));
                for (int i = 0; i < size; i++) {
                    double value = sample.weight * sample.terms[i];
                    slope[i] += value * ((sample.inside ? 1 : 0) - chance);
                    for (int j = 0; j < size; j++) {
                        curvature[i * size + j] += value * chance * (1 - chance) * sample.terms[j];
                    }
                }
            }
            weights = Vectors.add(
                    weights,
                    new SimpleMatrix(size, size, true, curvature)
                            .solve(new SimpleMatrix(slope))
                            .getDDRM()
                            .getData());
        }
        return weights;
    }

    private static double dot(double[] weights, float[] terms) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * terms[i];
        }
        return sum;
    }
}
