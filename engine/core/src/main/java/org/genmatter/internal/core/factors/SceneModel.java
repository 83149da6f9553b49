package org.genmatter.internal.core.factors;

import java.io.Serializable;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;

/** The constants of the density. {@link SceneKeys} says what each means. */
public record SceneModel(
        double noise,
        double noiseShare,
        double depthNoise,
        double worldRelief,
        double bodyRelief,
        double localRelief,
        double turnChange,
        double speedChange,
        double bond,
        double bodyPrice,
        double framePrice,
        double areaPrice,
        double rarity,
        double attachment)
        implements Serializable {
    /** For a state in which nothing is labelled. */
    public static final SceneModel NONE = new SceneModel(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    /** A local relief at which fixing a depth costs next to nothing. */
    static final double NO_RELIEF = 1e-4;

    /** The relief of a small solid. A body that is being looked for needs more, since it may have stray tracks. */
    private static final double SOLID_RELIEF = 0.02;

    public static SceneModel from(Settings settings) {
        return new SceneModel(
                settings.get(SceneKeys.NOISE),
                settings.get(SceneKeys.NOISE_SHARE),
                settings.get(SceneKeys.DEPTH_NOISE),
                settings.get(SceneKeys.WORLD_RELIEF),
                settings.get(SceneKeys.BODY_RELIEF),
                settings.get(SceneKeys.LOCAL_RELIEF),
                settings.get(SceneKeys.TURN_CHANGE),
                settings.get(SceneKeys.SPEED_CHANGE),
                settings.get(SceneKeys.BOND),
                settings.get(SceneKeys.BODY_PRICE),
                settings.get(SceneKeys.FRAME_PRICE),
                settings.get(SceneKeys.AREA_PRICE),
                settings.get(SceneKeys.RARITY),
                settings.get(SceneKeys.ATTACHMENT));
    }

    /** The standard deviation of a track's step over some frames, given its length. Both are in pixels. */
    public double stepNoise(int frames, double length) {
        return noise * Math.sqrt(frames) + noiseShare * length;
    }

    /**
     * The same with no price for fixing a depth, and less relief. That price is right for choosing a track's body, but
     * would make a body turn less than it does.
     */
    public SceneModel forPoses() {
        return new SceneModel(
                noise,
                noiseShare,
                depthNoise,
                worldRelief,
                Math.min(bodyRelief, SOLID_RELIEF),
                NO_RELIEF,
                turnChange,
                speedChange,
                bond,
                bodyPrice,
                framePrice,
                areaPrice,
                rarity,
                attachment);
    }
}
