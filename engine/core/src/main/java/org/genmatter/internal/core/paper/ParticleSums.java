package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.Triple;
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
        if (dimensions == 2) {
            addPlanar(columns, 0, points, count, pivots.means()[particle], row, products);
            addPlanar(columns, 2, points, count, pivots.velocities()[particle], row, products + triangle());
        } else {
            addSpatial(columns, 0, points, count, pivots.means()[particle], row, products);
            addSpatial(columns, 3, points, count, pivots.velocities()[particle], row, products + triangle());
        }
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

    /** A copy of a particle's row. */
    public double[] row(int particle) {
        return Arrays.copyOfRange(rows, particle * width, (particle + 1) * width);
    }

    /** What a particle's row is summed about, by column. */
    public double[] pivot(int particle) {
        return pivots.centre(particle);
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
        if (pivot.length == 2 || pivot.length == 3) {
            int at = row + 1 + column;
            double count = rows[row];
            return new Triple(
                            rows[at] + count * pivot[0],
                            rows[at + 1] + count * pivot[1],
                            pivot.length == 2 ? 0 : rows[at + 2] + count * pivot[2])
                    .toArray(pivot.length);
        }
        double[] sum = new double[pivot.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = rows[row + 1 + column + i] + rows[row] * pivot[i];
        }
        return sum;
    }

    private int triangle() {
        return dimensions * (dimensions + 1) / 2;
    }

    private void addPlanar(
            float[][] columns, int column, int[] points, int count, double[] pivot, int row, int second) {
        float[] xs = columns[column];
        float[] ys = columns[column + 1];
        double sumX = 0;
        double sumY = 0;
        double xx = 0;
        double yx = 0;
        double yy = 0;
        for (int i = 0; i < count; i++) {
            double x = xs[points[i]] - pivot[0];
            double y = ys[points[i]] - pivot[1];
            sumX += x;
            sumY += y;
            xx += x * x;
            yx += y * x;
            yy += y * y;
        }
        rows[row + 1 + column] += sumX;
        rows[row + 2 + column] += sumY;
        rows[second] += xx;
        rows[second + 1] += yx;
        rows[second + 2] += yy;
    }

    private void addSpatial(
            float[][] columns, int column, int[] points, int count, double[] pivot, int row, int second) {
        float[] xs = columns[column];
        float[] ys = columns[column + 1];
        float[] zs = columns[column + 2];
        double sumX = 0;
        double sumY = 0;
        double xx = 0;
        double yx = 0;
        double yy = 0;
        double sumZ = 0;
        double zx = 0;
        double zy = 0;
        double zz = 0;
        for (int i = 0; i < count; i++) {
            double x = xs[points[i]] - pivot[0];
            double y = ys[points[i]] - pivot[1];
            sumX += x;
            sumY += y;
            xx += x * x;
            yx += y * x;
            yy += y * y;
            double z = zs[points[i]] - pivot[2];
            sumZ += z;
            zx += z * x;
            zy += z * y;
            zz += z * z;
        }
        rows[row + 1 + column] += sumX;
        rows[row + 2 + column] += sumY;
        rows[second] += xx;
        rows[second + 1] += yx;
        rows[second + 2] += yy;
        rows[row + 3 + column] += sumZ;
        rows[second + 3] += zx;
        rows[second + 4] += zy;
        rows[second + 5] += zz;
    }

    private Moments moments(int particle, int block, double[] pivot) {
        int first = particle * width + 1 + block * dimensions;
        int at = particle * width + 1 + columnCount + block * triangle();
        double[] r = rows;
        return dimensions == 2
                ? new Moments(count(particle), pivot, new double[] {r[first], r[first + 1]}, new double[] {
                    r[at], r[at + 1], r[at + 1], r[at + 2]
                })
                : new Moments(
                        count(particle), pivot, new double[] {r[first], r[first + 1], r[first + 2]}, new double[] {
                            r[at], r[at + 1], r[at + 3], r[at + 1], r[at + 2], r[at + 4], r[at + 3], r[at + 4],
                            r[at + 5]
                        });
    }
}
