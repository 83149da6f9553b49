package org.genmatter.internal.bench;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;

/** Weighted logistic regression with a ridge, by Newton's method. */
final class Logistic {
    private static final int STEPS = 8;

    /** Some terms, the share of them that was true, and how much a mistake there costs. */
    record Sample(float[] terms, double truth, double weight) {}

    private Logistic() {}

    /** The ridge is a share of the samples' whole weight. */
    static double[] fit(List<Sample> samples, double ridgeShare) {
        int size = samples.get(0).terms.length;
        double ridge = ridgeShare * samples.stream().mapToDouble(Sample::weight).sum();
        double[] weights = new double[size];
        for (int step = 0; step < STEPS; step++) {
            double[] slope = Vectors.scale(-ridge, weights);
            double[] curvature = Matrices.diagonal(size, ridge);
            for (Sample sample : samples) {
                double chance = 1 / (1 + Math.exp(-dot(weights, sample.terms)));
                for (int i = 0; i < size; i++) {
                    double value = sample.weight * sample.terms[i];
                    slope[i] += value * (sample.truth - chance);
                    value *= chance * (1 - chance);
                    for (int j = 0; j < size; j++) {
                        curvature[i * size + j] += value * sample.terms[j];
                    }
                }
            }
            weights = Vectors.add(
                    weights,
                    new SimpleMatrix(size, size, true, curvature)
                            .solve(new SimpleMatrix(slope))
                            .getDDRM()
                            .getData());
        }
        return weights;
    }

    private static double dot(double[] weights, float[] terms) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * terms[i];
        }
        return sum;
    }
}
