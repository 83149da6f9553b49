package org.genmatter.internal.core.pixels;

import java.util.List;
import org.genmatter.internal.core.model.Box;

/**
 * Which objects are in front. Where the flow brings two objects to one pixel, the one whose colour arrives intact
 * covers the other. That evidence adds up over frames, and settles the pixels that both go on to claim.
 */
final class DepthOrder {
    /** What a frame leaves of the earlier evidence. */
    private static final double KEPT = 0.8;

    /** The log odds that an object which is surely in front gains on a pixel that another claims too. */
    private static final double GAIN = 2;

    private DepthOrder() {}

    /** Adjusts the objects' log odds, and returns each one's new nearness. */
    static double[] settle(List<ObjectPixels> objects) {
        double[] nearness =
                objects.stream().mapToDouble(pixels -> KEPT * pixels.nearness()).toArray();
        for (int a = 0; a < objects.size(); a++) {
            for (int b = 0; b < a; b++) {
                ObjectPixels one = objects.get(a);
                ObjectPixels other = objects.get(b);
                double[] tally = {0, 1};
                shared(one.box(), other.box(), (i, j) -> {
                    if (one.arrival(i) >= 0 && other.arrival(j) >= 0) {
                        tally[0] += one.arrival(i) - other.arrival(j);
                        tally[1]++;
                    }
                });
                nearness[a] += tally[0] / tally[1];
                nearness[b] -= tally[0] / tally[1];
                float gain = (float) (GAIN * Math.tanh(nearness[a] - nearness[b]));
                shared(one.box(), other.box(), (i, j) -> {
                    if (one.logOdds()[i] > 0 && other.logOdds()[j] > 0) {
                        one.logOdds()[i] += Math.max(0, gain);
                        other.logOdds()[j] += Math.max(0, -gain);
                    }
                });
            }
        }
        return nearness;
    }

    private interface PixelPair {
        void accept(int inOne, int inOther);
    }

    private static void shared(Box one, Box other, PixelPair action) {
        for (int y = Math.max(one.top(), other.top()); y < Math.min(one.bottom(), other.bottom()); y++) {
            for (int x = Math.max(one.left(), other.left()); x < Math.min(one.right(), other.right()); x++) {
                action.accept(
                        (y - one.top()) * one.width() + x - one.left(),
                        (y - other.top()) * other.width() + x - other.left());
            }
        }
    }
}
