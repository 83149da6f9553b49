package org.genmatter.internal.perception.proposals;

import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.perception.estimators.OpenCv;

/** The flow that a moving camera gives to most of a frame: an affine field, fitted by least median of squares. */
final class BackgroundFlow {
    private static final int SAMPLE = 1500;

    private BackgroundFlow() {}

    /** Each site's distance from the background's flow, in pixels. Unknown flow gives zero. */
    static double[] residuals(FloatImage flow) {
        int width = flow.size().width();
        float[] dx = flow.planes()[0];
        float[] dy = flow.planes()[1];
        int[] known = IntStream.range(0, dx.length)
                .filter(i -> !Float.isNaN(dx[i] + dy[i]))
                .toArray();
        if (known.length < 3) {
            return new double[dx.length];
        }
        Draws draws = RandomKey.of(0).draws();
        float[] from = new float[2 * SAMPLE];
        float[] to = new float[2 * SAMPLE];
        for (int i = 0; i < from.length; i += 2) {
            int site = known[draws.index(known.length)];
            from[i] = site % width;
            from[i + 1] = Math.floorDiv(site, width);
            to[i] = from[i] + dx[site];
            to[i + 1] = from[i + 1] + dy[site];
        }
        // Collinear sites fix no affine map, and the camera is then taken to be still.
        double[] map = OpenCv.robustAffine(from, to).orElse(new double[] {1, 0, 0, 0, 1, 0});
        return IntStream.range(0, dx.length)
                .mapToDouble(site -> {
                    int x = site % width;
                    int y = site / width;
                    double gapX = x + dx[site] - (map[0] * x + map[1] * y + map[2]);
                    double gapY = y + dy[site] - (map[3] * x + map[4] * y + map[5]);
                    return Double.isNaN(gapX + gapY) ? 0 : Math.sqrt(gapX * gapX + gapY * gapY);
                })
                .toArray();
    }
}
