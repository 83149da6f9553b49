package org.genmatter.internal.core.pixels;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.lang3.math.NumberUtils;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.objects.Contrast;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.rigid.FlowMeasurement;

/** A frame's points in raster order. */
final class PixelFrame {

    final Points points;
    final Size size;

    /** Each site's point, or −1. */
    final int[] pointAt;

    /** The pixels in a unit of X / Z and of Y / Z. */
    private final double[] focals = new double[2];

    PixelFrame(Points points) {
        this.points = points;
        int[] sites = points.sites();
        size = new Size(points.rowLength(), 1 + NumberUtils.max(sites) / points.rowLength());
        pointAt = new int[size.area()];
        Arrays.fill(pointAt, -1);
        int rightmost = 0;
        int leftmost = 0;
        for (int n = 0; n < sites.length; n++) {
            pointAt[sites[n]] = n;
            if (n % 61 == 0 || n == sites.length - 1) {
                rightmost = points.columns()[0][n] / depth(n) > points.columns()[0][rightmost] / depth(rightmost)
                        ? n
                        : rightmost;
                leftmost = points.columns()[0][n] / depth(n) < points.columns()[0][leftmost] / depth(leftmost)
                        ? n
                        : leftmost;
            }
        }
        focals[0] = focal(0, leftmost, rightmost, site -> site % size.width());
        focals[1] =
                focal(1, pointAt[NumberUtils.min(sites)], pointAt[NumberUtils.max(sites)], site -> site / size.width());
    }

    /** A share of the square root of the frame's area, as a whole number of pixels that is at least one. */
    int pixels(double share) {
        return (int) Math.max(1, Math.round(share * Math.sqrt(size.area())));
    }

    /** The point of each of a box's pixels. A pixel that has none takes the one before it. */
    int[] pointsIn(Box box) {
        int[] chosen = box.sites(size.width());
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = pointAt[chosen[i]] >= 0 ? pointAt[chosen[i]] : i == 0 ? 0 : chosen[i - 1];
        }
        return chosen;
    }

    float[][] colors(int[] chosen) {
        float[][] colors = new float[Contrast.CHANNELS][chosen.length];
        for (int c = 0; c < colors.length; c++) {
            float[] column = points.columns()[2 * points.dimensions() + c];
            for (int i = 0; i < chosen.length; i++) {
                colors[c][i] = column[chosen[i]];
            }
        }
        return colors;
    }

    /** The planes in which neighbours are compared: colour, and depth where there is any. */
    float[][] guide(int[] chosen, float[][] colors) {
        float[][] guide = new float[colors.length + points.dimensions() - 2][chosen.length];
        for (int c = 0; c < guide.length; c++) {
            for (int i = 0; i < chosen.length; i++) {
                guide[c][i] = c < colors.length
                        ? Contrast.scale(c) * colors[c][i]
                        : (float) Math.log(depth(chosen[i])) / Contrast.DEPTH_STEP;
            }
        }
        return guide;
    }

    /** How many pixels each point moves right and down. */
    float[][] flow(int[] chosen) {
        float[][] flow = new float[2][chosen.length];
        double[] seen = new double[5];
        for (int i = 0; i < chosen.length; i++) {
            FlowMeasurement.project(points, chosen[i], seen);
            flow[0][i] = (float) (focals[0] * seen[2]);
            flow[1][i] = (float) (focals[1] * seen[3]);
        }
        return flow;
    }

    private double depth(int point) {
        return points.dimensions() == 3 ? Math.max(1e-3, points.columns()[2][point]) : Camera.FLAT_DEPTH;
    }

    /** Points do not carry their camera, but two of them that lie apart show its scale. */
    private double focal(int axis, int one, int other, IntUnaryOperator coordinate) {
        double span = points.columns()[axis][other] / depth(other) - points.columns()[axis][one] / depth(one);
        return span == 0
                ? 0
                : (coordinate.applyAsInt(points.sites()[other]) - coordinate.applyAsInt(points.sites()[one])) / span;
    }
}
