package org.genmatter.internal.core.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;

/** Tracks of a street and of turning boxes, projected from known poses. Each drifts by a random walk. */
public final class DrawnScene {
    public static final double FOCAL = 600;

    /** The length of one in measured depths. */
    public static final double UNIT = 15;

    public final List<Track> tracks = new ArrayList<>();
    public final List<Integer> objects = new ArrayList<>();

    private boolean measured;
    private final int frames;
    private final Draws draws;
    private final IntFunction<Pose> worldFromCamera;

    public DrawnScene(int frames, long seed, IntFunction<Pose> worldFromCamera) {
        this.frames = frames;
        this.worldFromCamera = worldFromCamera;
        draws = RandomKey.of(seed).draws();
    }

    /** A camera that drives forward, bends to the right and sways. */
    public static Pose driving(int frame) {
        return Pose.of(
                new double[] {0.004 * Math.sin(frame), 0.006 * frame, 0},
                new double[] {0.0012 * frame * frame, 0, 0.4 * frame});
    }

    /** The tracks that are added from now on have depths, which are wrong by 1%. */
    public DrawnScene measured() {
        measured = true;
        return this;
    }

    /** Still points, which keep coming into view. */
    public DrawnScene world(int points) {
        for (int n = 0; n < points; n++) {
            double depth = draws.uniform(8, 40);
            double[] place = worldFromCamera
                    .apply(draws.index(frames))
                    .apply(new double[] {depth * draws.uniform(-0.6, 0.6), depth * draws.uniform(-0.35, 0.35), depth});
            add(0, frame -> place);
        }
        return this;
    }

    public DrawnScene box(int object, int points, IntFunction<Pose> worldFromBox) {
        for (int n = 0; n < points; n++) {
            double[] place = {draws.uniform(-1, 1), draws.uniform(-0.7, 0.7), draws.uniform(-0.7, 0.7)};
            add(object, frame -> worldFromBox.apply(frame).apply(place));
        }
        return this;
    }

    public int[] labels() {
        return objects.stream().mapToInt(object -> object).toArray();
    }

    private void add(int object, IntFunction<double[]> place) {
        Map<Integer, double[]> seen = new HashMap<>();
        double[] drift = new double[2];
        for (int frame = 0; frame < frames; frame++) {
            double[] p = worldFromCamera.apply(frame).inverse().apply(place.apply(frame));
            if (p[2] > 4 && p[2] < 45 && Math.abs(p[0]) < 0.65 * p[2] && Math.abs(p[1]) < 0.4 * p[2]) {
                drift = draws.normal(drift, Math.pow(0.1 / FOCAL, 2));
                double[] ray = {p[0] / p[2] + drift[0], p[1] / p[2] + drift[1]};
                seen.put(
                        frame,
                        measured ? new double[] {ray[0], ray[1], UNIT / p[2] * (1 + 0.01 * draws.normal())} : ray);
            }
        }
        if (seen.size() > 4) {
            tracks.add(Track.of(seen));
            objects.add(object);
        }
    }
}
