package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.Vectors;

/**
 * Each particle's count and its points' first and second moments, about the particle's means at the time of summing.
 *
 * <p>A particle's row holds the count, one residual sum for each column of {@link Points}, the lower triangles of the
 * position and velocity products, and the summed squared feature residual.
 */
public final class ParticleSums implements Serializable {
    private static final long serialVersionUID = 1L;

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

    /**
     * Adds the first so many of the listed points, which are all one particle's. A column at a time keeps each sum in a
     * register.
     */
    public void add(int particle, float[][] columns, int[] points, int count) {
        int row = particle * width;
        int products = row + 1 + columnCount;
        rows[row] += count;
        addBlock(columns, 0, points, count, pivots.means()[particle], row, products);
        addBlock(columns, dimensions, points, count, pivots.velocities()[particle], row, products + triangle());
        double[] feature = pivots.features()[particle];
        for (int f = 0; f < feature.length; f++) {
            float[] column = columns[2 * dimensions + f];
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < count; i++) {
                double residual = column[points[i]] - feature[f];
                sum += residual;
                squares += residual * residual;
            }
            rows[row + 1 + 2 * dimensions + f] += sum;
            rows[row + width - 1] += squares;
        }
    }

    /** Adds a row that was summed about another origin, which is given by column. */
    public void addRow(int particle, double[] row, double[] origin) {
        double[] shift = Vectors.subtract(origin, pivots.centre(particle));
        int at = particle * width;
        rows[at] += row[0];
        int product = 1 + columnCount;
        for (int i = 0; i < columnCount; i++) {
            double first = row[1 + i] + row[0] * shift[i];
            rows[at + 1 + i] += first;
            if (i >= 2 * dimensions) {
                rows[at + width - 1] += shift[i] * (row[1 + i] + first);
                continue;
            }
            for (int j = i - i % dimensions; j <= i; j++, product++) {
                rows[at + product] += row[product] + shift[i] * row[1 + j] + shift[j] * first;
            }
        }
        rows[at + width - 1] += row[width - 1];
    }

    /** Adds the points that are labelled as outliers. */
    public void addOutliers(Points points, int[] labels, Outliers outliers) {
        for (int n = 0; n < labels.length; n++) {
            if (labels[n] == Assignment.OUTLIER) {
                addOutlier(outliers.logDensity(points.speed(n)));
            }
        }
    }

    public void addOutlier(double logDensity) {
        addOutliers(1, logDensity);
    }

    /** Adds some outliers, given the sum of their log densities. */
    public void addOutliers(int count, double logDensity) {
        outlierCount += count;
        outlierLogDensity += logDensity;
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

    private void addBlock(float[][] columns, int column, int[] points, int count, double[] pivot, int row, int second) {
        float[] xs = columns[column];
        float[] ys = columns[column + 1];
        float[] zs = columns[column + dimensions - 1];
        double[] sums = new double[9];
        for (int i = 0; i < count; i++) {
            double x = xs[points[i]] - pivot[0];
            double y = ys[points[i]] - pivot[1];
            double z = zs[points[i]] - pivot[dimensions - 1];
            sums[0] += x;
            sums[1] += y;
            sums[2] += z;
            sums[3] += x * x;
            sums[4] += y * x;
            sums[5] += y * y;
            sums[6] += z * x;
            sums[7] += z * y;
            sums[8] += z * z;
        }
        rows[row + 1 + column] += sums[0];
        rows[row + 2 + column] += sums[1];
        rows[second] += sums[3];
        rows[second + 1] += sums[4];
        rows[second + 2] += sums[5];
        if (dimensions == 3) {
            rows[row + 3 + column] += sums[2];
            rows[second + 3] += sums[6];
            rows[second + 4] += sums[7];
            rows[second + 5] += sums[8];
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
