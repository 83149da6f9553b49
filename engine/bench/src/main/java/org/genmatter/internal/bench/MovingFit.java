package org.genmatter.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.objects.MovingOdds;
import org.genmatter.internal.core.settings.MovingTerm;

/**
 * Fits the weights of {@link MovingOdds} to clips whose moving particles are known. The second stage is fitted again to
 * what it has itself carried from frame to frame.
 */
final class MovingFit {
    private static final double RIDGE = 1e-4;
    private static final int ROUNDS = 2;

    /** One frame in so many is learned from. */
    private static final int EVERY = 3;

    /** A frame in which less than this share moves counts as if that much did. */
    private static final double LEAST_AREA = 0.05;

    /** One frame, with the known pixels of each particle that move and that do not. */
    record Frame(MovingOdds odds, double[] moving, double[] still) {}

    /** Some frames in order, and how much they count together. */
    record Clip(List<Frame> frames, double weight) {}

    private MovingFit() {}

    static Map<MovingTerm, Double> of(List<Clip> clips) {
        List<MovingTerm> terms = List.of(MovingTerm.values());
        Map<MovingTerm, Double> weights = new EnumMap<>(MovingTerm.class);
        fit(
                clips,
                c -> clips.get(c).frames.stream().map(frame -> frame.odds.own()).toList(),
                terms.stream().filter(term -> !term.isPooled()).toList(),
                weights);
        weights.put(MovingTerm.OWN, 1.0);
        List<List<Map<MovingTerm, double[]>>> pooled =
                clips.parallelStream().map(clip -> pooled(clip, weights)).toList();
        for (int round = 0; round < ROUNDS; round++) {
            fit(
                    clips,
                    c -> replay(clips.get(c), pooled.get(c), weights),
                    terms.stream().filter(MovingTerm::isPooled).toList(),
                    weights);
        }
        return weights;
    }

    private static List<Map<MovingTerm, double[]>> pooled(Clip clip, Map<MovingTerm, Double> weights) {
        return clip.frames.stream().map(frame -> frame.odds.pooled(weights)).toList();
    }

    /** The pooled terms of each frame, with what the frame before it carried. */
    private static List<Map<MovingTerm, double[]>> replay(
            Clip clip, List<Map<MovingTerm, double[]>> pooled, Map<MovingTerm, Double> weights) {
        List<Map<MovingTerm, double[]>> all = new ArrayList<>();
        List<Exemplar> before = List.of();
        for (Frame frame : clip.frames) {
            Map<MovingTerm, double[]> terms = frame.odds.after(pooled.get(all.size()), before);
            before = frame.odds.votes(
                    Arrays.stream(frame.odds.sum(terms, weights))
                            .map(MovingOdds::chance)
                            .toArray(),
                    true);
            all.add(terms);
        }
        return all;
    }

    private static void fit(
            List<Clip> clips,
            IntFunction<List<Map<MovingTerm, double[]>>> values,
            List<MovingTerm> terms,
            Map<MovingTerm, Double> into) {
        double[] fitted = Logistic.fit(
                IntStream.range(0, clips.size())
                        .parallel()
                        .boxed()
                        .flatMap(c -> samples(clips.get(c), values.apply(c), terms).stream())
                        .toList(),
                RIDGE);
        IntStream.range(0, fitted.length).forEach(i -> into.put(terms.get(i), Math.round(100 * fitted[i]) / 100.0));
    }

    /** A mistake counts by the geometric mean of its share of the frame and its share of what moves. */
    private static List<Logistic.Sample> samples(
            Clip clip, List<Map<MovingTerm, double[]>> values, List<MovingTerm> terms) {
        List<Logistic.Sample> samples = new ArrayList<>();
        for (int t = 0; t < values.size(); t += EVERY) {
            Frame frame = clip.frames.get(t);
            double all = Vectors.sum(frame.moving) + Vectors.sum(frame.still);
            double area = Math.sqrt(all * Math.max(Vectors.sum(frame.moving), LEAST_AREA * all));
            double[][] columns = terms.stream().map(values.get(t)::get).toArray(double[][]::new);
            for (int l = 0; l < frame.moving.length; l++) {
                double known = frame.moving[l] + frame.still[l];
                if (known > 0) {
                    float[] row = new float[columns.length];
                    for (int i = 0; i < row.length; i++) {
                        row[i] = (float) columns[i][l];
                    }
                    samples.add(new Logistic.Sample(
                            row, frame.moving[l] / known, clip.weight * known / area / values.size()));
                }
            }
        }
        return samples;
    }
}
