package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Categories;
import org.genmatter.internal.core.math.Variates;
import org.genmatter.internal.core.math.Vectors;

/** The candidate translations, zero and evenly spaced shells of directions, with a discrete Gaussian prior. */
public final class TranslationGrid implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final double FLAT_NATS = 1e-11;

    private final double[][] directions;
    private final int shells;
    private final double spacing;
    private final double priorPrecision;
    /** The prior mass of zero, and then of each whole shell. */
    private final double[] shellLogPriors;

    private final double logNormalizer;

    private TranslationGrid(List<double[]> directions, int shells, double spacing, double deviation) {
        this.directions = directions.toArray(double[][]::new);
        this.shells = shells;
        this.spacing = spacing;
        priorPrecision = 1 / (deviation * deviation);
        shellLogPriors = IntStream.rangeClosed(0, shells)
                .mapToDouble(s -> s == 0 ? 0 : Math.log(directions.size()) - 0.5 * Math.pow(s * spacing / deviation, 2))
                .toArray();
        logNormalizer = Vectors.logSumExp(shellLogPriors);
    }

    /**
     * Builds the grid.
     *
     * @param radii the number of evenly spaced radii from zero to the largest, both included
     * @param angleStep the spacing of directions, in radians
     * @param deviation s, the prior's standard deviation
     */
    public static TranslationGrid of(int dimensions, double maxRadius, int radii, double angleStep, double deviation) {
        return new TranslationGrid(
                dimensions == 2 ? Directions.circle(angleStep) : Directions.cap(Math.PI, angleStep),
                radii - 1,
                maxRadius / (radii - 1),
                deviation);
    }

    public int size() {
        return 1 + shells * directions.length;
    }

    public double[] candidate(int index) {
        return index == 0 ? at(0, 0) : at(1 + (index - 1) / directions.length, (index - 1) % directions.length);
    }

    /** The unit vectors of a shell. */
    public double[][] directions() {
        return directions;
    }

    /** The number of shells, without zero. */
    public int shells() {
        return shells;
    }

    /** The distance between two shells. */
    public double spacing() {
        return spacing;
    }

    /** 1 / s². */
    public double priorPrecision() {
        return priorPrecision;
    }

    public double logPrior(double[] translation) {
        return -0.5 * priorPrecision * Vectors.dot(translation, translation) - logNormalizer;
    }

    /**
     * Draws a candidate in proportion to p(t) exp(shiftᵀt − precision ‖t‖² / 2): a shell, and then a direction in it.
     */
    public double[] draw(double precision, double[] shift, Variates variates) {

        // Evidence this weak leaves every direction as likely as the next, to within rounding.
        if (shells * spacing * Math.sqrt(Vectors.dot(shift, shift)) < FLAT_NATS
                && precision * Math.pow(shells * spacing, 2) < FLAT_NATS) {
            return drawPrior(variates);
        }
        double[] pulls = new double[directions.length];
        for (int i = 0; i < pulls.length; i++) {
            pulls[i] = Vectors.dot(directions[i], shift);
        }
        // One direction is the best of every shell, so a shell's peak is known without visiting its candidates.
        double bestPull = Vectors.max(pulls);
        double[] scores = new double[shells + 1];
        for (int s = 1; s <= shells; s++) {
            scores[s] = s * spacing * (bestPull - 0.5 * (precision + priorPrecision) * s * spacing);
        }
        double cutoff = Vectors.max(scores) - Categories.NEGLIGIBLE_NATS;
        int first = 1;
        while (first <= shells && scores[first] <= cutoff) {
            first++;
        }
        // A peak is quadratic in the radius, so the shells that count lie together.
        int end = first;
        while (end <= shells && scores[end] > cutoff) {
            end++;
        }
        double[] masses = massesAboutPeak(pulls, bestPull, first, end);
        for (int s = first; s < end; s++) {
            scores[s] += Math.log(masses[s - first]);
        }
        int shell = Categories.byScore(scores, variates.uniform(0));
        return at(shell, Categories.byScore(Vectors.scale(shell * spacing, pulls), variates.uniform(1)));
    }

    public double[] drawPrior(Variates variates) {
        return at(Categories.byScore(shellLogPriors.clone(), variates.uniform(0)), (int)
                (variates.uniform(1) * directions.length));
    }

    /** Each of some shells' mass, over that of its best direction. A direction loses one factor from shell to shell. */
    private double[] massesAboutPeak(double[] pulls, double bestPull, int first, int end) {
        double[] masses = new double[end - first];
        for (double pull : pulls) {
            double loss = spacing * (bestPull - pull);
            if (first * loss < Categories.NEGLIGIBLE_NATS) {
                int reach = (int) Math.min(masses.length, Categories.NEGLIGIBLE_NATS / loss - first + 1);
                double factor = Math.exp(-loss);
                double share = Math.exp(-first * loss);
                for (int s = 0; s < reach; s++) {
                    masses[s] += share;
                    share *= factor;
                }
            }
        }
        return masses;
    }

    private double[] at(int shell, int direction) {
        return shell == 0 ? new double[directions[0].length] : Vectors.scale(shell * spacing, directions[direction]);
    }
}
