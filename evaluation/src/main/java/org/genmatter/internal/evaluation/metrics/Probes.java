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

    /** The mean Jaccard index and pixel agreement. A frame with no object has neither. */
    public List<Score> scores() {
        if (object.length == 0) {
            return List.of();
        }
        double jaccard = 0;
        double accuracy = 0;
        for (int label : probeLabels) {
            double both = Arrays.stream(object)
                    .filter(i -> segments.labels()[i] == label)
                    .count();
            double either = Arrays.stream(segments.labels())
                            .filter(other -> other == label)
                            .count()
                    + object.length
                    - both;
            jaccard += both / either / probeLabels.length;
            accuracy += (1 - (either - both) / GRID.area()) / probeLabels.length;
        }
        return List.of(new Score(frame, 0, "probe_jaccard", jaccard), new Score(frame, 0, "probe_accuracy", accuracy));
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
