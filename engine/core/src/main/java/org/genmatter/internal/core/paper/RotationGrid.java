package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.core.math.Categories;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Variates;
import org.genmatter.internal.core.math.Vectors;

/** The candidate rotations, with a discrete von Mises-Fisher prior: log p(R) = κ cos θ + constant. */
public final class RotationGrid implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Candidates are bounded in runs of so many, and a run that could only be negligible is not scored. */
    private static final int RUN = 16;

    private static final double FLAT_NATS = 1e-9;

    private final int dimensions;
    private final double concentration;
    private final double[][] candidates;

    /** Each candidate's {@link #coordinates}, end to end. */
    private final double[] coordinates;

    /** The middle and the half-width of each run, by coordinate. */
    private final double[][] middles;

    private final double[][] reaches;
    private final double logNormalizer;
    private final double[] priorTotals;

    private RotationGrid(List<double[]> rotations, double concentration) {
        this.concentration = concentration;
        dimensions = Matrices.size(rotations.get(0));
        candidates = rotations.toArray(double[][]::new);
        int width = dimensions * dimensions;
        coordinates = new double[size() * width];
        for (int i = 0; i < size(); i++) {
            System.arraycopy(coordinates(candidates[i], 1), 0, coordinates, i * width, width);
        }
        middles = new double[width][(size() + RUN - 1) / RUN];
        reaches = new double[width][middles[0].length];
        for (int run = 0; run < middles[0].length; run++) {
            for (int c = 0; c < width; c++) {
                enclose(run, c);
            }
        }
        double[] logPriors = rotations.stream()
                .mapToDouble(r -> concentration * Matrices.cosineOfTurn(r))
                .toArray();
        logNormalizer = Vectors.logSumExp(logPriors);
        priorTotals = Arrays.stream(logPriors)
                .map(log -> Math.exp(log - logNormalizer))
                .toArray();
        for (int i = 1; i < priorTotals.length; i++) {
            priorTotals[i] += priorTotals[i - 1];
        }
    }

    /** Turns of up to an angle about every axis, on a lattice of rotation vectors. Angles are in radians. */
    public static RotationGrid full(int dimensions, double maxAngle, double step, double concentration) {
        int reach = Directions.steps(maxAngle, step);
        List<double[]> rotations = new ArrayList<>();
        for (int z = -reach; z <= reach; z++) {
            if (dimensions == 2) {
                rotations.add(Matrices.rotation(z * step));
                continue;
            }
            for (int y = -reach; y <= reach; y++) {
                for (int x = -reach; x <= reach; x++) {
                    if (x * x + y * y + z * z <= reach * reach) {
                        rotations.add(Matrices.rotation(x * step, y * step, z * step));
                    }
                }
            }
        }
        return new RotationGrid(rotations, concentration);
    }

    /** The authors' 3D grid: the shortest turns that take +z into a spherical cap. It has no roll. */
    public static RotationGrid cap(double maxAngle, double step, double concentration) {
        return new RotationGrid(
                Directions.cap(maxAngle, step).stream()
                        .map(RotationGrid::turnTowards)
                        .toList(),
                concentration);
    }

    public int size() {
        return candidates.length;
    }

    public double[] candidate(int index) {
        return candidates[index];
    }

    /** κ. */
    public double concentration() {
        return concentration;
    }

    public double logPrior(double[] rotation) {
        return concentration * Matrices.cosineOfTurn(rotation) - logNormalizer;
    }

    /** Draws a candidate in proportion to p(R) exp(Σ_ij R_ij evidence_ij). */
    public double[] draw(double[] evidence, Variates variates) {
        // No entry of a rotation exceeds one, so evidence this weak leaves the prior as it is, to within rounding.
        if (Arrays.stream(evidence).map(Math::abs).sum() < FLAT_NATS) {
            return drawPrior(variates);
        }
        // The prior is linear in R as well.
        double[] weights = coordinates(Vectors.add(evidence, Matrices.diagonal(dimensions, concentration / 2)), 0.5);
        double[] bounds = bounds(weights);
        double[] first = new double[RUN];
        score(weights, Vectors.indexOfMax(bounds), first, 0);
        double bar = Vectors.max(first) - Categories.NEGLIGIBLE_NATS;
        int[] runs = new int[bounds.length];
        int count = 0;
        for (int run = 0; run < bounds.length; run++) {
            runs[count] = run;
            count += bounds[run] >= bar ? 1 : 0;
        }
        double[] scores = new double[count * RUN];
        for (int i = 0; i < count; i++) {
            score(weights, runs[i], scores, i * RUN);
        }
        int drawn = Categories.byScore(scores, variates.uniform(0));
        return candidate(runs[drawn / RUN] * RUN + drawn % RUN);
    }

    /**
     * A matrix's diagonal, and a multiple of the sum and the difference of each pair of opposite entries. A small turn
     * hardly changes the sums, which keeps a run's box tight.
     */
    private double[] coordinates(double[] matrix, double factor) {
        double[] values = matrix.clone();
        for (int i = 0; i < dimensions; i++) {
            for (int j = 0; j < i; j++) {
                values[i * dimensions + j] = factor * (matrix[i * dimensions + j] + matrix[j * dimensions + i]);
                values[j * dimensions + i] = factor * (matrix[i * dimensions + j] - matrix[j * dimensions + i]);
            }
        }
        return values;
    }

    private void enclose(int run, int coordinate) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = run * RUN; i < Math.min(size(), (run + 1) * RUN); i++) {
            low = Math.min(low, coordinates[i * middles.length + coordinate]);
            high = Math.max(high, coordinates[i * middles.length + coordinate]);
        }
        middles[coordinate][run] = (low + high) / 2;
        // The margin covers rounding, however strong the evidence is.
        reaches[coordinate][run] = (high - low) / 2 + 1e-14;
    }

    private double[] bounds(double[] weights) {
        double[] bounds = new double[middles[0].length];
        for (int c = 0; c < weights.length; c++) {
            double[] middle = middles[c];
            double[] reach = reaches[c];
            double weight = weights[c];
            double size = Math.abs(weight);
            for (int run = 0; run < bounds.length; run++) {
                bounds[run] += weight * middle[run] + size * reach[run];
            }
        }
        return bounds;
    }

    private void score(double[] w, int run, double[] scores, int at) {
        int count = Math.min(RUN, size() - run * RUN);
        Arrays.fill(scores, at + count, at + RUN, Double.NEGATIVE_INFINITY);
        double[] c = coordinates;
        for (int i = 0, j = run * RUN * w.length; i < count; i++, j += w.length) {
            double score = w[0] * c[j] + w[1] * c[j + 1] + (w[2] * c[j + 2] + w[3] * c[j + 3]);
            scores[at + i] = dimensions == 2
                    ? score
                    : score
                            + w[4] * c[j + 4]
                            + (w[5] * c[j + 5] + w[6] * c[j + 6])
                            + (w[7] * c[j + 7] + w[8] * c[j + 8]);
        }
    }

    public double[] drawPrior(Variates variates) {
        int found = Arrays.binarySearch(priorTotals, variates.uniform(0) * priorTotals[size() - 1]);
        return candidate(found < 0 ? -found - 1 : found);
    }

    private static double[] turnTowards(double[] direction) {
        double sine = Math.hypot(direction[0], direction[1]);
        double factor = sine == 0 ? 0 : Math.atan2(sine, direction[2]) / sine;
        return Matrices.rotation(-direction[1] * factor, direction[0] * factor, 0);
    }
}
