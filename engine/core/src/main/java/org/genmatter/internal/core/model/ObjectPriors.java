package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.Map;
import org.genmatter.internal.core.factors.SceneModel;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.MovingTerm;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.PixelTerm;
import org.genmatter.internal.core.settings.Settings;

/**
 * The powers to which each kind of evidence about a particle's object is raised. Zero turns one off.
 *
 * @param stickiness of the labels of the last frame's particles
 * @param likeness of the labels of remembered particles that look like it
 * @param motion of its fit to the object's motion against the background's
 * @param smoothness of its neighbours' labels
 * @param discriminant of a linear discriminant on the learned features
 * @param salience of the odds of moving that the particles which look like it have
 * @param memoryFrames how long particles are remembered. An object's first ones always are
 * @param boost how many times its area's share of the particles an object gets
 * @param colored whether the first three features are colour
 * @param placeInertia how much a lasting particle's predicted place counts, as a multiple of its points
 * @param featureInertia the same for its features
 * @param pixelWeights the weight of each term of a pixel's log odds
 * @param movingWeights the weight of each term of a particle's log odds of moving
 * @param guidedShare the share of a pixel's own log odds that counts beside a network's
 */
public record ObjectPriors(
        double stickiness,
        double likeness,
        double motion,
        double smoothness,
        double discriminant,
        double salience,
        int memoryFrames,
        double boost,
        boolean colored,
        double placeInertia,
        double featureInertia,
        Map<PixelTerm, Double> pixelWeights,
        Map<MovingTerm, Double> movingWeights,
        double guidedShare,
        RigidPriors rigid,
        SceneModel scene)
        implements Serializable {
    public static final ObjectPriors NONE = new ObjectPriors(
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            1,
            false,
            0,
            0,
            Map.of(),
            Map.of(),
            0,
            new RigidPriors(false, 1, 0, 0, 0),
            SceneModel.NONE);

    public static ObjectPriors from(Settings settings) {
        return new ObjectPriors(
                settings.get(ModelKeys.OBJECTS_STICKINESS),
                settings.get(ModelKeys.OBJECTS_LIKENESS),
                settings.get(ModelKeys.OBJECTS_MOTION),
                settings.get(ModelKeys.OBJECTS_SMOOTHNESS),
                settings.get(ModelKeys.OBJECTS_DISCRIMINANT),
                settings.get(ModelKeys.OBJECTS_SALIENCE),
                settings.get(ModelKeys.OBJECTS_MEMORY_FRAMES),
                settings.get(ModelKeys.OBJECT_BOOST),
                settings.get(PerceptionKeys.ADD_COLOR)
                        || settings.get(PerceptionKeys.FEATURES).is(Origin.Kind.COLOR),
                settings.get(ModelKeys.PLACE_INERTIA),
                settings.get(ModelKeys.FEATURE_INERTIA),
                settings.get(ModelKeys.OBJECTS_PIXEL_WEIGHTS),
                settings.get(ModelKeys.OBJECTS_MOVING_WEIGHTS),
                settings.get(ModelKeys.OBJECTS_GUIDED_SHARE),
                RigidPriors.from(settings),
                SceneModel.from(settings));
    }
}
