package org.genmatter.internal.runtime.inference;

import java.util.function.IntConsumer;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.inference.WholeScene;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.perception.video.TrackSet;

/** The lasting scene of some tracks in pixels. */
public final class TrackGrouping {
    private TrackGrouping() {}

    public static Scene of(TrackSet tracks, Settings settings, RandomKey key, IntConsumer onFrames) {
        return WholeScene.of(
                SceneSmoother.from(settings, tracks.camera().pinhole().focalX(), key), tracks.rays(), onFrames);
    }

    /** The paper's model has no such scene, so no score of one may pass under its name. */
    public static void requireEnabled(Settings settings) {
        if (!settings.get(SceneKeys.ENABLED)) {
            throw settings.invalid(SceneKeys.ENABLED, "true for tracks, as it is under --preset extended");
        }
    }
}
