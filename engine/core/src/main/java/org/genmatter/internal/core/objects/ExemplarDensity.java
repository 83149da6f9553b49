package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;

/**
 * The probability that a particle descends from each label's exemplars. An exemplar's offspring lie within a reach of
 * it, with the biweight density (1 − r² / reach²)². Their features have the Student density (1 + d² / 4)⁻⁴, plus a
 * constant for novelty.
 *
 * <p>The exemplars are sorted by x and held by column, so that the compiler can vectorise the loops over those in
 * reach.
 */
final class ExemplarDensity {
    private final float[] xs;
    private final float[] ys;
    private final float[][] features;

    /** By label, each exemplar's weight times its belief. */
    private final float[][] masses;

    private final float[] densities;

    private final float novelty;

    ExemplarDensity(List<Exemplar> exemplars, int labelCount, double novelty) {
        List<Exemplar> sorted = exemplars.stream()
                .sorted(Comparator.comparingDouble(Exemplar::x))
                .toList();
        xs = new float[sorted.size()];
        ys = new float[xs.length];
        densities = new float[xs.length];
        features = new float[sorted.isEmpty() ? 0 : sorted.get(0).features().length][xs.length];
        masses = new float[labelCount][xs.length];
        for (int m = 0; m < xs.length; m++) {
            Exemplar exemplar = sorted.get(m);
            xs[m] = (float) exemplar.x();
            ys[m] = (float) exemplar.y();
            for (int i = 0; i < features.length; i++) {
                features[i][m] = exemplar.features()[i];
            }
            for (int label = 0; label < exemplar.belief().length; label++) {
                // A smaller belief changes nothing, and would make slow denormal products.
                masses[label][m] =
                        exemplar.belief()[label] < 1e-6 ? 0 : (float) (exemplar.weight() * exemplar.belief()[label]);
            }
        }

        this.novelty = (float) novelty;
    }

    /** The share of each label. With no exemplar in reach, it is all the background's. */
    double[] shares(double[] position, float[] look, double reach) {
        int from = firstFrom((float) (position[0] - reach));
        int to = firstFrom((float) (position[0] + reach));
        Arrays.fill(densities, from, to, 4);
        for (int i = 0; i < features.length; i++) {
            addSquares(features[i], look[i], densities, from, to);
        }
        toFeatureDensities(densities, novelty, from, to);
        timesNearness((float) position[0], (float) position[1], (float) reach, from, to);
        double[] shares = new double[masses.length];
        Arrays.setAll(shares, label -> dot(masses[label], densities, from, to));
        shares[0] += 1e-30;
        return Vectors.scale(1 / Vectors.sum(shares), shares);
    }

    private int firstFrom(float x) {
        int found = Arrays.binarySearch(xs, x);
        return found < 0 ? -found - 1 : found;
    }

    private static void addSquares(float[] column, float centre, float[] sums, int from, int to) {
        for (int m = from; m < to; m++) {
            sums[m] += (column[m] - centre) * (column[m] - centre);
        }
    }

    private static void toFeatureDensities(float[] values, float novelty, int from, int to) {
        for (int m = from; m < to; m++) {
            float square = 16 / (values[m] * values[m]);
            values[m] = square * square + novelty;
        }
    }

    private void timesNearness(float x, float y, float reach, int from, int to) {
        float scale = 1 / (reach * reach);
        for (int m = from; m < to; m++) {
            float near = 1 - ((xs[m] - x) * (xs[m] - x) + (ys[m] - y) * (ys[m] - y)) * scale;
            // This is four times the square of the positive part, and the factor cancels in the shares.
            densities[m] *= (near + Math.abs(near)) * (near + Math.abs(near));
        }
    }

    /** Four sums at once, since each addition has to wait for the one before. */
    private static float dot(float[] a, float[] b, int from, int to) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        int m = from;
        for (; m + 3 < to; m += 4) {
            sum0 += a[m] * b[m];
            sum1 += a[m + 1] * b[m + 1];
            sum2 += a[m + 2] * b[m + 2];
            sum3 += a[m + 3] * b[m + 3];
        }
        for (; m < to; m++) {
            sum0 += a[m] * b[m];
        }
        return sum0 + sum1 + sum2 + sum3;
    }
}
