package org.genmatter.internal.runtime.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.genmatter.internal.core.factors.SceneModel;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.inference.WholeScene;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.perception.video.TrackSet;

/** The lasting scene of some tracks in pixels. */
public final class TrackGrouping {
    private TrackGrouping() {}

    public static Scene of(TrackSet tracks, Settings settings, RandomKey key, IntConsumer onFrames) {
        TrackSet seen = tracks.displayed()
                ? noisy(tracks, SceneModel.from(settings), key.child("sight").draws())
                : tracks;
        return WholeScene.of(
                SceneSmoother.from(settings, seen.camera().pinhole().focalX(), key), seen.rays(), onFrames);
    }

    /** Each step is seen with the noise that the model expects of it, which grows with its length. */
    static TrackSet noisy(TrackSet exact, SceneModel model, Draws draws) {
        List<Track> tracks = new ArrayList<>();
        for (Track track : exact.tracks()) {
            double[] x = track.x().clone();
            double[] y = track.y().clone();
            for (int k = 1; k < x.length; k++) {
                double[] step = Vectors.subtract(track.place(k), track.place(k - 1));
                double[] seen = draws.normal(step, Math.pow(model.stepNoise(1, Math.hypot(step[0], step[1])), 2));
                x[k] = x[k - 1] + seen[0];
                y[k] = y[k - 1] + seen[1];
            }
            tracks.add(new Track(track.frames(), x, y, track.inverseDepths()));
        }
        return new TrackSet(tracks, exact.size(), exact.calibration(), true);
    }

    /** The paper's model has no such scene, so no score of one may pass under its name. */
    public static void requireEnabled(Settings settings) {
        if (!settings.get(SceneKeys.ENABLED)) {
            throw settings.invalid(SceneKeys.ENABLED, "true for tracks, as it is under --preset extended");
        }
    }
}
