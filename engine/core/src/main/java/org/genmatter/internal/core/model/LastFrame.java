package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.Map;
import org.genmatter.internal.core.paper.Particles;
import org.jspecify.annotations.Nullable;

/**
 * What a chain keeps of the frame before, besides its exemplars.
 *
 * @param particles the particles as that frame left them, or null on a first frame
 * @param objects their labels
 * @param silhouettes each object's pixels, by its label
 * @param sceneLabels the label of each of a scene's objects
 */
public record LastFrame(
        @Nullable Particles particles,
        int[] objects,
        Map<Integer, Silhouette> silhouettes,
        Map<Integer, Integer> sceneLabels)
        implements Serializable {
    public static final LastFrame NONE = new LastFrame(null, new int[0], Map.of(), Map.of());
}
