package org.genmatter.internal.runtime.inference;

import com.typesafe.config.Config;
import java.util.Optional;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.MovingTerm;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.Regions;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.perception.video.View;

/** Proposals with no network: the first frame's particles, grouped by their motion and their features. */
public final class Grouping {
    private static final Config ONE_FRAME = Presets.parse("""
            model { hierarchy = true, particles = 1200, particle-concentration = 10 }
            inference.schedule {
              first = [
                { repeat = 5, moves = [
                  assign-appearance, particle-weights, particle-means, particle-covariances, particle-features,
                  particle-velocities, particle-velocity-covariances
                ] }
                { repeat = 6, moves = [rigid-clusters] }, object-labels
                ]
                dense = [assign-appearance-mode, object-edges]
            }
            """, "grouping");

    /**
     * What is added to the log odds of moving where one flow is all there is to go by. It was chosen on DAVIS's
     * training videos.
     */
    private static final double BOLDNESS = 2.5;

    private Grouping() {}

    public static LabelMap bodies(View view, Settings settings) {
        return new LabelMap(view.grid(), of(view, settings, Optional.empty()));
    }

    /** Each site's object, or zero. */
    static int[] of(View view, Settings settings, Optional<SceneFrame> scene) {
        double bias = settings.get(ModelKeys.OBJECTS_MOVING_WEIGHTS).getOrDefault(MovingTerm.BIAS, 0.0)
                + (scene.isPresent() ? 0 : BOLDNESS);
        Settings own = settings.with(ONE_FRAME)
                .with(InferenceKeys.SUBSAMPLE, "auto")
                .with(Presets.assignment(ModelKeys.OBJECTS_MOVING_WEIGHTS.name() + ".bias=" + bias, "grouping"));
        try (SweepKernel kernel = new JavaSweep(SimdKernel.create(1))) {
            TrackedFrame tracked = new PointTracker(InferenceConfig.from(own), kernel, RandomKey.of(0))
                    .start(0, view.points(), new Regions(new int[0], Regions.Kind.OBJECTS), Guide.NONE.in(scene))
                    .tracked();
            return tracked.bySite(view.grid().area(), l -> tracked.objects()[l], 0);
        }
    }
}
