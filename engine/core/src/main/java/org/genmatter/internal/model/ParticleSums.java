package org.genmatter.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.math.Moments;
import org.genmatter.internal.math.Vectors;

/**
 * Each particle's count and its points' first and second moments, about the particle's means at the time of summing.
 *
 * <p>A particle's row holds the count, one residual sum for each column of {@link Points}, the lower triangles of the
 * position and velocity products, and the summed squared feature residual.
 */
public final class ParticleSums {
    private final Particles pivots;
    private final int dimensions;
    private final int columnCount;
    private final int width;
    private final double[] rows;
    private int outlierCount;
    private double outlierLogDensity;

    /** Empty sums about the given particles' means. */
    public ParticleSums(Particles pivots) {
        this.pivots = pivots;
        dimensions = pivots.means()[0].length;
        columnCount = 2 * dimensions + pivots.features()[0].length;
        width = rowWidth(dimensions, columnCount);
        rows = new double[pivots.size() * width];
    }

    public static int rowWidth(int dimensions, int columnCount) {
        return 2 + columnCount + dimensions * (dimensions + 1);
    }

    /** Adds one point. */
    public void add(int particle, float[][] columns, int point) {
        int row = particle * width;
        int products = row + 1 + columnCount;
        rows[row]++;
        addBlock(columns, 0, point, pivots.means()[particle], row + 1, products);
        addBlock(
                columns, dimensions, point, pivots.velocities()[particle], row + 1 + dimensions, products + triangle());
        double[] feature = pivots.features()[particle];
        for (int i = 0; i < feature.length; i++) {
            double residual = columns[2 * dimensions + i][point] - feature[i];
            rows[row + 1 + 2 * dimensions + i] += residual;
            rows[row + width - 1] += residual * residual;
        }
    }

    /** Adds a row that a kernel has summed over some of a particle's points. */
    public void addRow(int particle, float[] source, int offset) {
        for (int i = 0; i < width; i++) {
            rows[particle * width + i] += source[offset + i];
        }
    }

    public void addOutliers(int count, double logDensity) {
        outlierCount += count;
        outlierLogDensity += logDensity;
    }

    /** Adds sums that were taken about the same pivots. */
    public void addAll(ParticleSums other) {
        for (int i = 0; i < rows.length; i++) {
            rows[i] += other.rows[i];
        }
        addOutliers(other.outlierCount, other.outlierLogDensity);
    }

    public int count(int particle) {
        return (int) rows[particle * width];
    }

    public int[] counts() {
        return IntStream.range(0, pivots.size()).map(this::count).toArray();
    }

    public int outlierCount() {
        return outlierCount;
    }

    /** The outlier likelihood, summed over the outliers. */
    public double outlierLogDensity() {
        return outlierLogDensity;
    }

    public Moments positions(int particle) {
        return moments(particle, 0, pivots.means()[particle]);
    }

    public Moments velocities(int particle) {
        return moments(particle, 1, pivots.velocities()[particle]);
    }

    /** Returns Σ x_n. */
    public double[] positionSum(int particle) {
        return sum(particle, 0, pivots.means()[particle]);
    }

    /** Returns Σ v_n. */
    public double[] velocitySum(int particle) {
        return sum(particle, dimensions, pivots.velocities()[particle]);
    }

    /** Returns Σ f_n. */
    public double[] featureSum(int particle) {
        return sum(particle, 2 * dimensions, pivots.features()[particle]);
    }

    /** Returns Σ ‖f_n − centre‖². */
    public double featureScatter(int particle, double[] centre) {
        double[] shift = Vectors.subtract(pivots.features()[particle], centre);
        return rows[(particle + 1) * width - 1]
                + 2 * Vectors.dot(shift, featureResiduals(particle))
                + count(particle) * Vectors.dot(shift, shift);
    }

    private double[] featureResiduals(int particle) {
        return Arrays.copyOfRange(rows, particle * width + 1 + 2 * dimensions, particle * width + 1 + columnCount);
    }

    private double[] sum(int particle, int column, double[] pivot) {
        int row = particle * width;
        double[] sum = new double[pivot.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = rows[row + 1 + column + i] + rows[row] * pivot[i];
        }
        return sum;
    }

    private int triangle() {
        return dimensions * (dimensions + 1) / 2;
    }

    private void addBlock(float[][] columns, int column, int point, double[] pivot, int first, int second) {
        double x = columns[column][point] - pivot[0];
        double y = columns[column + 1][point] - pivot[1];
        rows[first] += x;
        rows[first + 1] += y;
        rows[second] += x * x;
        rows[second + 1] += y * x;
        rows[second + 2] += y * y;
        if (dimensions == 3) {
            double z = columns[column + 2][point] - pivot[2];
            rows[first + 2] += z;
            rows[second + 3] += z * x;
            rows[second + 4] += z * y;
            rows[second + 5] += z * z;
        }
    }

    private Moments moments(int particle, int block, double[] pivot) {
        int first = particle * width + 1 + block * dimensions;
        int next = particle * width + 1 + columnCount + block * triangle();
        double[] second = new double[dimensions * dimensions];
        for (int i = 0; i < dimensions; i++) {
            for (int j = 0; j <= i; j++) {
                second[i * dimensions + j] = rows[next];
                second[j * dimensions + i] = rows[next++];
            }
        }
        return new Moments(count(particle), pivot, Arrays.copyOfRange(rows, first, first + dimensions), second);
    }
}
