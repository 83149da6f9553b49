package org.genmatter.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.math.Draws;
import org.genmatter.internal.math.Matrices;
import org.genmatter.internal.math.Vectors;

/** The candidate rotations, with a discrete von Mises-Fisher prior: log p(R) = κ cos θ + constant. */
public final class RotationGrid {
    private final int dimensions;
    private final double concentration;
    /** One array for each matrix entry, so that scoring is a few straight loops over the candidates. */
    private final double[][] entries;

    private final double[] logPriors;
    private final double logNormalizer;
    private final double[] priorTotals;

    private RotationGrid(List<double[]> rotations, double concentration) {
        this.concentration = concentration;
        dimensions = Matrices.size(rotations.get(0));
        entries = IntStream.range(0, dimensions * dimensions)
                .mapToObj(e -> rotations.stream().mapToDouble(r -> r[e]).toArray())
                .toArray(double[][]::new);
        logPriors = rotations.stream()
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
        return logPriors.length;
    }

    public double[] candidate(int index) {
        return Arrays.stream(entries).mapToDouble(entry -> entry[index]).toArray();
    }

    public double logPrior(double[] rotation) {
        return concentration * Matrices.cosineOfTurn(rotation) - logNormalizer;
    }

    /** Draws a candidate in proportion to p(R) exp(Σ_ij R_ij evidence_ij). */
    public double[] draw(double[] evidence, Draws draws) {
        // No entry of a rotation exceeds one. Where the evidence is that weak, the prior's draws are mostly accepted.
        double most = Arrays.stream(evidence).map(Math::abs).sum();
        while (most < 1) {
            double[] proposal = drawPrior(draws);
            if (Math.log(draws.uniform()) < Vectors.dot(evidence, proposal) - most) {
                return proposal;
            }
        }
        double[] scores = new double[size()];
        for (int row = 0; row < dimensions; row++) {
            addRow(evidence, row, row == 0 ? logPriors : scores, scores);
        }
        return candidate(draws.categorical(scores));
    }

    private void addRow(double[] evidence, int row, double[] before, double[] scores) {
        int first = row * dimensions;
        double[] a = entries[first];
        double[] b = entries[first + 1];
        double[] c = entries[first + dimensions - 1];
        double third = dimensions == 3 ? evidence[first + 2] : 0;
        double one = evidence[first];
        double two = evidence[first + 1];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = before[i] + one * a[i] + two * b[i] + third * c[i];
        }
    }

    public double[] drawPrior(Draws draws) {
        int found = Arrays.binarySearch(priorTotals, draws.uniform() * priorTotals[size() - 1]);
        return candidate(found < 0 ? -found - 1 : found);
    }

    private static double[] turnTowards(double[] direction) {
        double sine = Math.hypot(direction[0], direction[1]);
        double factor = sine == 0 ? 0 : Math.atan2(sine, direction[2]) / sine;
        return Matrices.rotation(-direction[1] * factor, direction[0] * factor, 0);
    }
}
