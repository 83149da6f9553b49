package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.inference.SearchConfig;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.scene.Sightings;

/** The scene of one frame's flow, where there are no longer tracks. Each particle is a track with one step. */
final class TwoFrames {
    /** The share of the particles that are used. The others have the worst flow, and lie on its edges. */
    private static final double TRUSTED = 0.75;

    private static final SearchConfig SEARCH = new SearchConfig(2, 8);

    private TwoFrames() {}

    static SceneFrame scene(FlowPatches patches, ObjectPriors priors, RandomKey key) {
        if (patches.visible().length == 0) {
            return SceneFrame.EMPTY;
        }
        double worst = Vectors.quantile(
                Arrays.stream(patches.visible())
                        .mapToDouble(l -> patches.variances()[l])
                        .toArray(),
                TRUSTED);
        int[] trusted = Arrays.stream(patches.visible())
                .filter(l -> patches.variances()[l] <= worst)
                .toArray();
        IntFunction<Sightings> after = steps -> new Sightings(
                trusted,
                Arrays.stream(trusted)
                        .mapToObj(l -> {
                            double[] place = Vectors.addScaled(patches.places()[l], steps, patches.flows()[l]);
                            return patches.hasDepth()
                                    ? ArrayUtils.add(place, steps == 0 ? patches.inverseDepths()[l] : Double.NaN)
                                    : place;
                        })
                        .toArray(double[][]::new));
        // At this focal length, a track's noise is that of the flow.
        double focal = priors.scene().noise() / (priors.rigid().flowNoise() * patches.side());
        return new SceneSmoother(priors.scene(), SEARCH, focal, key)
                .next(SceneSmoother.Backlog.EMPTY.with(after.apply(0)).with(after.apply(1)))
                .frames()
                .get(0);
    }
}
