package org.genmatter.internal.perception.video;

import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;

/** What the authors' protocol does to points after they are lifted. */
final class AuthorsAdjustments {
    private AuthorsAdjustments() {}

    /** Velocities above a speed become zero. */
    static void stillTheFast(Points points, double maxSpeed) {
        for (int n = 0; n < points.size(); n++) {
            if (points.speed(n) > maxSpeed) {
                for (int c = points.dimensions(); c < 2 * points.dimensions(); c++) {
                    points.columns()[c][n] = 0;
                }
            }
        }
    }

    /**
     * The authors' depth ablation: noise in proportion to the median speed of what moves, and half as much on its
     * change.
     */
    static void addDepthNoise(float[][] motion, double amount, int frame) {
        double[] speeds = IntStream.range(0, motion[0].length)
                .mapToDouble(n -> Math.hypot(motion[3][n], motion[4][n]))
                .filter(speed -> speed > 0.001)
                .toArray();
        double deviation = speeds.length == 0 ? 0 : amount * Vectors.median(speeds);
        Draws draws = RandomKey.of(frame).child("depth noise").draws();
        for (int n = 0; n < motion[0].length; n++) {
            motion[2][n] += (float) (deviation * draws.normal());
            motion[5][n] += (float) (0.5 * deviation * draws.normal());
        }
    }
}
