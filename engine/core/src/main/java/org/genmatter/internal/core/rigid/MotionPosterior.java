package org.genmatter.internal.core.rigid;

import org.genmatter.internal.core.math.Vectors;

/** The Gaussian posterior of one cluster's motion, which takes in a particle at a time as a Kalman filter does. */
final class MotionPosterior {
    private final double[] mean;
    private final double[][] covariance;
    private final double[] first;
    private final double[] second;

    /** What {@link #predict} found: the flow's residual, and the inverse of its covariance. */
    private double gapX;

    private double gapY;
    private double xx;
    private double xy;
    private double yy;

    /** The prior. */
    MotionPosterior(int size) {
        mean = new double[size];
        covariance = new double[size][size];
        first = new double[size];
        second = new double[size];
        for (int i = 0; i < size; i++) {
            covariance[i][i] = FlowBasis.DEVIATION * FlowBasis.DEVIATION;
        }
    }

    /** The log density of one more flow, with the motion integrated out, up to a constant. */
    double predict(double[][] rows, double[] flow, double variance) {
        for (int i = 0; i < mean.length; i++) {
            first[i] = Vectors.dot(covariance[i], rows[0]);
            second[i] = Vectors.dot(covariance[i], rows[1]);
        }
        double a = variance + Vectors.dot(rows[0], first);
        double b = Vectors.dot(rows[0], second);
        double c = variance + Vectors.dot(rows[1], second);
        double determinant = a * c - b * b;
        xx = c / determinant;
        xy = -b / determinant;
        yy = a / determinant;
        gapX = flow[0] - Vectors.dot(rows[0], mean);
        gapY = flow[1] - Vectors.dot(rows[1], mean);
        return -0.5 * (Math.log(determinant) + xx * gapX * gapX + 2 * xy * gapX * gapY + yy * gapY * gapY);
    }

    /** Takes in the flow that was last predicted. */
    void accept() {
        for (int i = 0; i < mean.length; i++) {
            double gainX = first[i] * xx + second[i] * xy;
            double gainY = first[i] * xy + second[i] * yy;
            mean[i] += gainX * gapX + gainY * gapY;
            double[] row = covariance[i];
            for (int j = 0; j < row.length; j++) {
                row[j] -= gainX * first[j] + gainY * second[j];
            }
        }
    }
}
