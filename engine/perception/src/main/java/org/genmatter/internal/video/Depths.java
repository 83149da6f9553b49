package org.genmatter.internal.video;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.storage.Source;

/** Brings depth of any kind to the scale that the hyperparameters expect. */
public final class Depths {
    /** Relative depth is kept within this factor of the median, since the sky's inverse depth is zero. */
    private static final double RELATIVE_RANGE = 4;

    private Depths() {}

    /** Scales a video's depth so that its first frame's median is {@link Camera#FLAT_DEPTH}. */
    public static Source<Field> normalized(Source<Field> depths) {
        return relativeToFirstMedian(depths, ratio -> Camera.FLAT_DEPTH * ratio);
    }

    /** Depth from a network's relative inverse depth. */
    public static Source<Field> fromInverse(Source<Field> inverse) {
        return relativeToFirstMedian(
                inverse, ratio -> Camera.FLAT_DEPTH / Math.max(1 / RELATIVE_RANGE, Math.min(RELATIVE_RANGE, ratio)));
    }

    /** The authors' rule for their camouflage depth. */
    static Field fromAuthorsInverse(Field inverse) {
        return inverse.map(value -> Math.max(0.25, Math.min(20, 3000 / (Math.max(5, Math.min(1500, value)) + 1e-6))));
    }

    private static Source<Field> relativeToFirstMedian(Source<Field> fields, DoubleUnaryOperator ofRatio) {
        List<Double> first = new ArrayList<>(1);
        return fields.map(field -> {
            if (first.isEmpty()) {
                first.add(Math.max(1e-9, field.median()));
            }
            double median = first.get(0);
            return field.map(value -> ofRatio.applyAsDouble(value / median));
        });
    }
}
