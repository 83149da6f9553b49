package org.genmatter.internal.model;

import org.genmatter.internal.settings.Settings;

/**
 * The powers to which each kind of evidence about a particle's object is raised. Zero turns one off.
 *
 * @param stickiness of the labels of the last frame's particles
 * @param likeness of the labels of remembered particles that look like it
 * @param motion of its fit to the object's motion against the background's
 * @param smoothness of its neighbours' labels
 * @param discriminant of a linear discriminant on the learned features
 * @param memoryFrames how long particles are remembered. An object's first ones always are
 * @param boost how many times its area's share of the particles an object gets
 * @param colored whether the first three features are colour
 */
public record ObjectPriors(
        double stickiness,
        double likeness,
        double motion,
        double smoothness,
        double discriminant,
        int memoryFrames,
        double boost,
        boolean colored) {
    public static final ObjectPriors NONE = new ObjectPriors(0, 0, 0, 0, 0, 0, 1, false);

    public static ObjectPriors from(Settings settings) {
        return new ObjectPriors(
                settings.number("model.objects.stickiness", 0, 100),
                settings.number("model.objects.likeness", 0, 100),
                settings.number("model.objects.motion", 0, 100),
                settings.number("model.objects.smoothness", 0, 100),
                settings.number("model.objects.discriminant", 0, 100),
                settings.integer("model.objects.memory-frames", 0, 1000),
                settings.positive("model.object-boost"),
                settings.flag("perception.add-color")
                        || settings.text("perception.features").equals("color"));
    }
}
