package org.genmatter.internal.core.objects;

/** How differences in colour and depth between neighbouring pixels weigh against each other. */
public final class Contrast {
    /** Lightness and the two axes of hue. */
    public static final int CHANNELS = 3;

    /** The relative difference in depth that counts as much as a unit of colour. */
    public static final float DEPTH_STEP = 0.04f;

    private Contrast() {}

    /** Shading changes lightness more than hue, so hue counts double. */
    public static float scale(int channel) {
        return channel == 0 ? 1 : 2;
    }
}
