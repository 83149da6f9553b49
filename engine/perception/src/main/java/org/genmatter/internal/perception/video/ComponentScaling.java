package org.genmatter.internal.perception.video;

import java.util.Arrays;
import java.util.function.Supplier;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.io.storage.Source;

/** Takes the leading principal components of learned features, each times its factor. */
record ComponentScaling(double[] factors) {
    /** The scaling that the settings ask for. The components are read only if their range is needed. */
    static ComponentScaling of(PerceptionConfig config, Supplier<Source<FloatImage>> components) {
        double[] factors = new double[config.dinoComponents()];
        Arrays.fill(factors, config.dinoScale());
        if (config.rescaleDino()) {
            squeezeFirstThree(components.get(), factors);
        }
        return new ComponentScaling(factors);
    }

    FloatImage apply(FloatImage components) {
        return new FloatImage(
                        components.size(),
                        Arrays.copyOf(components.planes(), Math.min(factors.length, components.planes().length)))
                .scaled(factors);
    }

    /** The authors' features have their first three components scaled to a range of one. */
    private static void squeezeFirstThree(Source<FloatImage> components, double[] factors) {
        double[][] ranges = new double[3][2];
        components.drain(image -> {
            for (int c = 0; c < Math.min(ranges.length, image.planes().length); c++) {
                for (float value : image.planes()[c]) {
                    ranges[c][0] = Math.min(ranges[c][0], value);
                    ranges[c][1] = Math.max(ranges[c][1], value);
                }
            }
        });
        for (int c = 0; c < ranges.length; c++) {
            factors[c] /= Math.max(1e-9, ranges[c][1] - ranges[c][0]);
        }
    }
}
