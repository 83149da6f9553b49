package org.genmatter.internal.perception.video;

import java.math.BigDecimal;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.pairing.Times;
import org.genmatter.internal.io.recordings.Sensor;
import org.genmatter.internal.io.storage.Source;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a video's depth files.
 *
 * @param metresPerUnit what turns the model's lengths into metres, or null if that is not known
 * @param median that of the first frame, in metres or else as it is stored
 * @param text how it was settled
 * @param assumed whether that is only by convention, and may be wrong
 */
public record DepthUnit(@Nullable Double metresPerUnit, double median, String text, boolean assumed) {
    /** Floats whose median is beyond this are not metres. */
    private static final double FURTHEST = 150;

    private static final double MILLIMETRES = 1000;

    static DepthUnit of(FloatImageFiles files, Sensor sensor, Settings settings) {
        double median;
        try (Source<FloatImage> depths = Bridged.depth(files, remark -> {})) {
            median = Depths.median(depths.require(files.files().get(0) + " has no depth"));
        }

        double own = median / Camera.FLAT_DEPTH;
        if (median <= FURTHEST && !files.files().get(0).extension().equals("png")) {
            return new DepthUnit(own, median, "in metres", false);
        }
        double units = settings.get(PerceptionKeys.DEPTH_SCALE).orElse(sensor.unitsPerMetre());
        if (!Double.isNaN(units)) {
            return new DepthUnit(
                    own / units,
                    median / units,
                    "at " + BigDecimal.valueOf(units).stripTrailingZeros().toPlainString() + " units to a metre",
                    false);
        }
        // Files that are named by their times come in millimetres, and also in TUM's fifths of one.
        return Times.in(FrameNames.of(files.files().stream().distinct().toList()))
                        .isPresent()
                ? new DepthUnit(null, median, "in an unknown unit", true)
                : new DepthUnit(own / MILLIMETRES, median / MILLIMETRES, "taken as millimetres", true);
    }
}
