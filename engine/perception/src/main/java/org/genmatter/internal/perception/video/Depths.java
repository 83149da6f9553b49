package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.io.storage.Source;

/** Brings depth of any kind to the scale that the hyperparameters expect. */
public final class Depths {
    /** Relative depth is kept within this factor of the median, since the sky's inverse depth is zero. */
    private static final double RELATIVE_RANGE = 4;

    private Depths() {}

    /** Scales a video's depth so that its first frame's median is {@link Camera#FLAT_DEPTH}. */
    public static Source<FloatImage> normalized(Source<FloatImage> depths) {
        return depths.map(normalizer());
    }

    /** The same, as a function that takes the first image that it is given for the first frame. */
    static UnaryOperator<FloatImage> normalizer() {
        List<Double> first = new ArrayList<>(1);
        return field -> {
            if (first.isEmpty()) {
                first.add(Math.max(1e-9, median(field)));
            }
            double median = first.get(0);
            return field.map(value -> Camera.FLAT_DEPTH * (value / median));
        };
    }

    /** Depth from a network's relative inverse depth. */
    public static Source<FloatImage> fromInverse(Source<FloatImage> inverse) {
        return inverse.map(inverter());
    }

    static UnaryOperator<FloatImage> inverter() {
        DisparityAlignment alignment = new DisparityAlignment();
        return inverse -> alignment
                .apply(inverse)
                .map(ratio -> Camera.FLAT_DEPTH / Math.max(1 / RELATIVE_RANGE, Math.min(RELATIVE_RANGE, ratio)));
    }

    /** The authors' rule for their camouflage depth. */
    static FloatImage fromAuthorsInverse(FloatImage inverse) {
        return inverse.map(value -> Math.max(0.25, Math.min(20, 3000 / (Math.max(5, Math.min(1500, value)) + 1e-6))));
    }

    /** The median of the first plane's known values, or NaN if there are none. */
    static double median(FloatImage image) {
        return Vectors.median(IntStream.range(0, image.size().area())
                .mapToDouble(i -> image.planes()[0][i])
                .filter(Double::isFinite)
                .toArray());
    }
}
