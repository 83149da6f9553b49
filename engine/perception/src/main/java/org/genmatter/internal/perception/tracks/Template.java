package org.genmatter.internal.perception.tracks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/**
 * How a point looked when it was first seen, and the linear map that gives its look now. Matching against that look
 * keeps a track from drifting. It is the inverse compositional alignment of Baker and Matthews (IJCV 2004), with
 * Student's errors and a free brightness.
 *
 * @param look for each pixel around the point, its grey level and the slopes across and down
 * @param warp by rows
 */
record Template(float[] look, double[] warp) {
    private static final int RADIUS = 5;
    private static final int SIDE = 2 * RADIUS + 1;

    /** A pixel counts by a Gaussian of its distance, with this deviation. */
    private static final double FALL_OFF = 3;

    private static final float[] WEIGHTS = weights();

    /** The unknowns are a shift, the four numbers of a linear map, and a brightness. */
    private static final int FREEDOM = 7;

    private static final int STEPS = 5;
    private static final double SETTLED = 0.02;

    /** The noise of a grey level, and the prior deviation of the map's change in a frame. */
    private static final double NOISE = 3;

    private static final double STRAIN = 0.07;

    /** A pixel counts half at this multiple of the mean error, as one of the background behind an edge should. */
    private static final double STRAY = 1.3;

    /**
     * A place, and the template as it fits there.
     *
     * @param error what is left, as the shift in pixels that would cause as much
     */
    record Match(double[] place, Template template, double error) {}

    static Template of(Grey picture, double x, double y) {
        float[] look = new float[3 * SIDE * SIDE];
        for (int i = 0; i < SIDE * SIDE; i++) {
            double u = x + i % SIDE - RADIUS;
            double v = y + Math.floorDiv(i, SIDE) - RADIUS;
            look[3 * i] = picture.at(u, v);
            look[3 * i + 1] = (picture.at(u + 1, v) - picture.at(u - 1, v)) / 2;
            look[3 * i + 2] = (picture.at(u, v + 1) - picture.at(u, v - 1)) / 2;
        }
        return new Template(look, Matrices.diagonal(2, 1));
    }

    /** The best fit within a pixel or two of a start. */
    Match match(Grey picture, double[] start) {
        double[] place = start;
        double[] map = warp;
        double[] total = new double[FREEDOM];
        float[] errors = new float[SIDE * SIDE];
        double error = 0;
        for (int step = 0; step < STEPS; step++) {
            double spread = compare(picture, place, map, errors);
            DMatrixRMaj hessian = new DMatrixRMaj(FREEDOM, FREEDOM);
            double[] gradient = linearise(errors, STRAY * Math.max(spread, 1), hessian.data);
            double weakest = Grey.eigenvalues(hessian.get(0, 0), hessian.get(1, 0), hessian.get(1, 1))[0];
            error = Math.max(0, spread - 1) / Math.sqrt(1e-9 + weakest);
            double pull = (NOISE * NOISE + spread * spread) / (STRAIN * STRAIN * errors.length);
            for (int a = 0; a < FREEDOM; a++) {
                double prior = a >= 2 && a < 6 ? pull : 1e-6;
                hessian.add(a, a, prior);
                gradient[a] -= prior * total[a];
            }
            DMatrixRMaj solved = new DMatrixRMaj(FREEDOM, 1);
            if (!CommonOps_DDRM.solveSPD(hessian, DMatrixRMaj.wrap(FREEDOM, 1, gradient), solved)) {
                break;
            }
            double[] change = solved.data;
            total = Vectors.add(total, change);
            map = Matrices.multiply(map, new double[] {1 - change[2], -change[3], -change[4], 1 - change[5]});
            place = Vectors.subtract(place, Matrices.apply(map, Arrays.copyOf(change, 2)));
            if (Math.abs(change[0]) + Math.abs(change[1]) < SETTLED) {
                break;
            }
        }
        return new Match(place, new Template(look, map), error);
    }

    /** The most that its map stretches or squeezes any direction, as a factor. */
    double stretch() {
        double even = Math.hypot(warp[0] + warp[3], warp[2] - warp[1]) / 2;
        double odd = Math.hypot(warp[0] - warp[3], warp[2] + warp[1]) / 2;
        return Math.max(even + odd, 1 / Math.max(1e-3, even - odd));
    }

    /** Writes each pixel's error, less their mean, and returns their mean size. */
    private double compare(Grey picture, double[] place, double[] map, float[] errors) {
        float mean = 0;
        for (int v = -RADIUS, i = 0; v <= RADIUS; v++) {
            for (int u = -RADIUS; u <= RADIUS; u++, i++) {
                errors[i] = picture.at(place[0] + map[0] * u + map[1] * v, place[1] + map[2] * u + map[3] * v)
                        - look[3 * i];
                mean += WEIGHTS[i] * errors[i];
            }
        }
        float spread = 0;
        for (int i = 0; i < errors.length; i++) {
            errors[i] -= mean;
            spread += WEIGHTS[i] * Math.abs(errors[i]);
        }
        return spread;
    }

    /** Adds up Gauss and Newton's Hessian, and returns the gradient. */
    private double[] linearise(float[] errors, double scale, double[] hessian) {
        double[] gradient = new double[FREEDOM];
        for (int v = -RADIUS, i = 0; v <= RADIUS; v++) {
            for (int u = -RADIUS; u <= RADIUS; u++, i++) {
                double across = look[3 * i + 1];
                double down = look[3 * i + 2];
                double[] row = {across, down, across * u, across * v, down * u, down * v, 1};
                double weight = WEIGHTS[i] * scale * scale / (scale * scale + errors[i] * errors[i]);
                for (int a = 0; a < FREEDOM; a++) {
                    double factor = weight * row[a];
                    gradient[a] += factor * errors[i];
                    for (int b = 0; b < FREEDOM; b++) {
                        hessian[a * FREEDOM + b] += factor * row[b];
                    }
                }
            }
        }
        return gradient;
    }

    private static float[] weights() {
        double[] shares = Vectors.softmax(IntStream.range(0, SIDE * SIDE)
                .mapToDouble(i -> -(Math.pow(i % SIDE - RADIUS, 2) + Math.pow(Math.floorDiv(i, SIDE) - RADIUS, 2))
                        / (2 * FALL_OFF * FALL_OFF))
                .toArray());
        float[] weights = new float[shares.length];
        IntStream.range(0, shares.length).forEach(i -> weights[i] = (float) shares[i]);
        return weights;
    }
}
