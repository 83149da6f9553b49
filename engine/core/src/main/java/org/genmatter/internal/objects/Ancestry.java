package org.genmatter.internal.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.model.Exemplar;

/**
 * The probability that a particle descends from each label's exemplars. An exemplar's offspring lie within a reach of
 * it, with the biweight density (1 − r² / reach²)². Their features have the Student density (1 + d² / 4)⁻⁴, plus a
 * constant for novelty.
 */
final class Ancestry {
    private final double[] xs;
    private final double[] ys;
    private final double[] weights;
    private final float[][] features;
    private final double[] beliefs;
    private final int labelCount;
    private final double reach;
    private final double novelty;

    Ancestry(List<Exemplar> exemplars, int labelCount, double reach, double novelty) {
        List<Exemplar> sorted = exemplars.stream()
                .sorted(Comparator.comparingDouble(Exemplar::x))
                .toList();
        xs = sorted.stream().mapToDouble(Exemplar::x).toArray();
        ys = sorted.stream().mapToDouble(Exemplar::y).toArray();
        weights = sorted.stream().mapToDouble(Exemplar::weight).toArray();
        // Copies lie side by side in memory, in the order in which they are read.
        features = sorted.stream().map(exemplar -> exemplar.features().clone()).toArray(float[][]::new);
        beliefs = new double[xs.length * labelCount];
        for (int m = 0; m < xs.length; m++) {
            System.arraycopy(
                    sorted.get(m).belief(),
                    0,
                    beliefs,
                    m * labelCount,
                    sorted.get(m).belief().length);
        }
        this.labelCount = labelCount;
        this.reach = reach;
        this.novelty = novelty;
    }

    /** The share of each label. With no exemplar in reach, it is all the background's. */
    double[] shares(double[] position, float[] look) {
        double[] shares = new double[labelCount];
        shares[0] = 1e-30;
        int found = Arrays.binarySearch(xs, position[0] - reach);
        double scale = 1 / (reach * reach);
        for (int m = found < 0 ? -found - 1 : found; m < xs.length && xs[m] < position[0] + reach; m++) {
            double dx = xs[m] - position[0];
            double dy = ys[m] - position[1];
            double near = 1 - (dx * dx + dy * dy) * scale;
            if (near > 0) {
                double alike = 4 / (4 + Footprints.squaredDistance(look, features[m]));
                double weight = weights[m] * near * near * (alike * alike * alike * alike + novelty);
                for (int o = 0; o < labelCount; o++) {
                    shares[o] += weight * beliefs[m * labelCount + o];
                }
            }
        }
        return Vectors.scale(1 / Vectors.sum(shares), shares);
    }
}
