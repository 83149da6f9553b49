package org.genmatter.internal.evaluation.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;

/**
 * The probe-point protocol. A probe on the true object predicts every pixel that shares its label, background included.
 */
public final class Probes {
    public static final Size GRID = new Size(96, 96);
    private static final int COUNT = 100;

    private final int frame;
    private final LabelMap segments;
    private final int[] object;
    private final int[] probeLabels;

    /** Places the probes. They depend on the frame and the truth alone, so every method meets the same ones. */
    public Probes(int frame, LabelMap prediction, LabelMap truth) {
        this.frame = frame;
        segments = prediction.resized(GRID);
        int[] labels = truth.resized(GRID).labels();
        object = IntStream.range(0, labels.length).filter(i -> labels[i] > 0).toArray();
        probeLabels = Arrays.stream(RandomKey.of(frame)
                        .child("probes")
                        .draws()
                        .indices(Math.min(COUNT, object.length), object.length))
                .map(i -> segments.labels()[object[i]])
                .toArray();
    }

    /** A count for each segment that holds a probe. A frame with no object has none. */
    public List<Count> counts() {
        return Arrays.stream(probeLabels)
                .distinct()
                .sorted()
                .mapToObj(label -> Count.of(
                        frame,
                        Count.Kind.PROBE,
                        label,
                        occurrences(label, Arrays.stream(object).map(i -> segments.labels()[i])),
                        occurrences(label, Arrays.stream(segments.labels())),
                        object.length,
                        occurrences(label, Arrays.stream(probeLabels))))
                .toList();
    }

    private static int occurrences(int label, IntStream labels) {
        return (int) labels.filter(other -> other == label).count();
    }

    /** The probabilistic segmentation: the share of probes whose segment holds each pixel. */
    public FloatImage probabilities() {
        return new FloatImage(GRID, new float[][] {shares()});
    }

    private float[] shares() {
        float[] shares = new float[GRID.area()];
        for (int label : probeLabels) {
            for (int i = 0; i < shares.length; i++) {
                shares[i] += segments.labels()[i] == label ? 1f / probeLabels.length : 0;
            }
        }
        return shares;
    }
}
