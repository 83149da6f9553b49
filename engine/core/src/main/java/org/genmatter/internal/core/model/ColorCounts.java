package org.genmatter.internal.core.model;

import java.io.Serializable;

/** Two smoothed histograms of Lab colour, each of which sums to one: inside an object, and around it. */
public record ColorCounts(float[] inside, float[] outside) implements Serializable {
    private static final int SIDE = 32;
    private static final int BINS = SIDE * SIDE * SIDE;

    /** Bins in a unit of lightness and of hue, and the hue of grey. Shading changes lightness more than hue. */
    private static final float LIGHTNESS_BINS = 2;

    private static final float HUE_BINS = 5;
    private static final float GREY = 6.4f;

    /** The density of a colour that was never seen. */
    private static final float UNSEEN = 3e-5f;

    /** The bin of each pixel. */
    public static int[] bins(float[][] colors) {
        int[] bins = new int[colors[0].length];
        for (int i = 0; i < bins.length; i++) {
            bins[i] = (step(LIGHTNESS_BINS * colors[0][i]) * SIDE + hue(colors[1][i])) * SIDE + hue(colors[2][i]);
        }
        return bins;
    }

    /** Counts each pixel only by how sure its belief is, so that doubtful ones do not teach their own label. */
    public static ColorCounts of(int[] bins, float[] belief) {
        float[] inside = new float[BINS];
        float[] outside = new float[BINS];
        for (int i = 0; i < bins.length; i++) {
            float lead = 2 * belief[i] - 1;
            (lead > 0 ? inside : outside)[bins[i]] += lead * lead;
        }
        return new ColorCounts(smoothed(inside), smoothed(outside));
    }

    /** These counts, moved a share of the way towards others. */
    public ColorCounts towards(ColorCounts other, float share) {
        ColorCounts mixed = new ColorCounts(new float[BINS], new float[BINS]);
        for (int bin = 0; bin < BINS; bin++) {
            mixed.inside[bin] = inside[bin] + share * (other.inside[bin] - inside[bin]) + 1e-20f;
            mixed.outside[bin] = outside[bin] + share * (other.outside[bin] - outside[bin]) + 1e-20f;
        }
        return mixed;
    }

    /** For each pixel, from −1 to 1, how much likelier its colour is inside than outside. */
    public float[] leads(int[] bins) {
        float[] leads = new float[bins.length];
        for (int i = 0; i < bins.length; i++) {
            leads[i] = (inside[bins[i]] - outside[bins[i]]) / (inside[bins[i]] + outside[bins[i]] + UNSEEN);
        }
        return leads;
    }

    private static int hue(float value) {
        return step(HUE_BINS * (value - GREY) + SIDE / 2f);
    }

    private static int step(float position) {
        return Math.max(0, Math.min(SIDE - 1, (int) position));
    }

    private static float[] smoothed(float[] counts) {
        float[] smooth = counts;
        for (int stride = 1; stride < BINS; stride *= SIDE) {
            float[] rough = smooth;
            smooth = rough.clone();
            for (int bin = stride; bin < BINS - stride; bin++) {
                smooth[bin] += (rough[bin - stride] + rough[bin + stride]) / 3;
            }
        }
        float total = 1e-6f;
        for (float count : smooth) {
            total += count;
        }
        for (int bin = 0; bin < BINS; bin++) {
            smooth[bin] /= total;
        }
        return smooth;
    }
}
