package org.genmatter.internal.proposals;

import com.typesafe.config.Config;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.kernel.SimdKernel;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.settings.Presets;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.start.Regions;
import org.genmatter.internal.track.Matter;
import org.genmatter.internal.track.Tracker;
import org.genmatter.internal.track.TrackerPlan;
import org.genmatter.internal.video.View;

/** Proposals with no network: the first frame's particles, grouped by their motion and their features. */
final class Grouping {
    private static final Config ONE_FRAME = Presets.parse("""
            model { hierarchy = true, particles = 1200, clusters = 9, particle-concentration = 10 }
            inference.schedule {
              first = [
                { repeat = 5, moves = [
                  assign-appearance, particle-weights, particle-means, particle-covariances, particle-features,
                  particle-velocities, particle-velocity-covariances
                ] }
                object-discovery
              ]
              dense = [assign-appearance-mode]
            }
            """, "grouping");

    private Grouping() {}

    /** Each site's object, or zero. */
    static int[] of(View view, Settings settings) {
        Settings own = new Settings(ONE_FRAME.withFallback(settings.config())).with("inference.subsample", "auto");
        try (PointKernel kernel = SimdKernel.create(1)) {
            Matter matter = new Tracker(TrackerPlan.from(own), kernel, new Regions(new int[0], true), RandomKey.of(0))
                    .next(view.points());
            return matter.bySite(view.grid().area(), l -> matter.objects()[l], 0);
        }
    }
}
