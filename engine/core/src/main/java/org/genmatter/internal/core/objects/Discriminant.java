package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;

/**
 * Fisher's linear discriminant: a Gaussian over each label's remembered features, with one covariance for all. Unlike a
 * kernel, it finds the few directions that tell an object from its shadow or its reflection.
 */
final class Discriminant {
    private static final double RIDGE = 0.1;

    private final double[][] means;
    private final double[][] directions;

    Discriminant(List<Exemplar> memory, int labelCount, int size) {
        double[] totals = new double[labelCount];
        memory.forEach(exemplar -> totals[exemplar.object()] += exemplar.weight());
        means = new double[labelCount][size];
        double[] products = new double[size * size];
        for (Exemplar exemplar : memory) {
            float[] look = exemplar.features();
            for (int i = 0; i < size; i++) {
                double share = look[i] * exemplar.weight() / totals[exemplar.object()];
                means[exemplar.object()][i] += share;
                for (int j = 0; j < size; j++) {
                    products[i * size + j] += share * look[j];
                }
            }
        }
        SimpleMatrix centres = new SimpleMatrix(means);
        SimpleMatrix precision = new SimpleMatrix(size, size, true, products)
                .minus(centres.transpose().mult(centres))
                .divide(labelCount)
                .plus(RIDGE, SimpleMatrix.identity(size))
                .invert();
        directions = Arrays.stream(means)
                .map(mean -> precision
                        .mult(new SimpleMatrix(Vectors.subtract(mean, means[0])))
                        .getDDRM()
                        .getData())
                .toArray(double[][]::new);
    }

    /** The log density of some features under an object, less that under the background. */
    double logRatio(int object, float[] look) {
        double sum = 0;
        for (int i = 0; i < look.length; i++) {
            sum += directions[object][i] * (look[i] - (means[object][i] + means[0][i]) / 2);
        }
        return sum;
    }
}
