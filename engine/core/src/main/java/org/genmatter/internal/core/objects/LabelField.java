package org.genmatter.internal.core.objects;

import java.util.Arrays;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Vectors;

/**
 * A Potts field over the particles' labels: log p(o) = Σ_l evidence_l(o_l) + Σ_{l~m} bond_lm [o_l = o_m] + constant.
 *
 * @param neighbours for each particle, those that it is bonded to. Every bond is listed at both ends
 */
record LabelField(double[][] evidence, int[][] neighbours, double[][] bonds) {
    private static final int SWEEPS = 16;

    /**
     * Bonds neighbours by strength / (1 + their squared distance in features / 4 + that in flow / 4 times its
     * variance).
     */
    static LabelField of(ProjectedParticles scene, double[][] evidence, double strength) {
        int[][] neighbours = strength > 0 ? scene.patches().neighbours() : new int[scene.size()][0];
        double[][] bonds = new double[scene.size()][];
        Arrays.setAll(
                bonds,
                l -> Arrays.stream(neighbours[l])
                        .mapToDouble(m -> strength
                                / (1
                                        + ProjectedParticles.squaredDistance(scene.features()[l], scene.features()[m])
                                                / 4
                                        + Vectors.squaredDistance(
                                                        scene.patches().flows()[l],
                                                        scene.patches().flows()[m])
                                                / (4
                                                        * (scene.patches().variances()[l]
                                                                + scene.patches()
                                                                        .variances()[m]))))
                        .toArray());
        return new LabelField(evidence, neighbours, bonds);
    }

    /** Each particle's label probabilities: the mean of its conditionals over the later half of some Gibbs sweeps. */
    double[][] marginals(Draws draws) {
        if (Arrays.stream(neighbours).allMatch(bonded -> bonded.length == 0)) {
            return Arrays.stream(evidence).map(Vectors::softmax).toArray(double[][]::new);
        }
        int[] labels = Arrays.stream(evidence).mapToInt(Vectors::indexOfMax).toArray();
        double[][] marginals = new double[labels.length][evidence[0].length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int l = 0; l < labels.length; l++) {
                double[] odds = evidence[l].clone();
                for (int i = 0; i < neighbours[l].length; i++) {
                    odds[labels[neighbours[l][i]]] += bonds[l][i];
                }
                labels[l] = draws.categorical(odds);
                double total = 0.5 * SWEEPS * Vectors.sum(odds);
                for (int o = 0; sweep >= SWEEPS / 2 && o < odds.length; o++) {
                    marginals[l][o] += odds[o] / total;
                }
            }
        }
        return marginals;
    }
}
