package org.genmatter.internal.core.kernel;

import static org.genmatter.internal.core.kernel.TileArithmetic.TILE;
import static org.genmatter.internal.core.kernel.VectorArithmetic.FLOATS;

import jdk.incubator.vector.FloatVector;

/** Scores one particle at a vector of points at a time. */
final class VectorScores {
    private VectorScores() {}

    static void of(PackedMixture mixture, int particle, float[] points, float[] scores) {
        float[] row = mixture.rows[particle];
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector.broadcast(FLOATS, mixture.peaks[particle]).intoArray(scores, i);
        }
        for (int block = 0; block < mixture.blocks; block++) {
            if (mixture.dimensions == 2) {
                subtractPlanar(row, block * mixture.blockWidth(), points, 2 * block * TILE, scores);
            } else {
                subtractSpatial(row, block * mixture.blockWidth(), points, 3 * block * TILE, scores);
            }
        }
        if (mixture.featureEnd > 2 * mixture.dimensions) {
            subtractFeatures(mixture, row, points, scores);
        }
    }

    private static void subtractPlanar(float[] row, int at, float[] points, int from, float[] scores) {
        float meanX = row[at + 0];
        float meanY = row[at + 1];
        FloatVector rest0 = FloatVector.broadcast(FLOATS, row[at + 2]);
        FloatVector rest1 = FloatVector.broadcast(FLOATS, row[at + 3]);
        FloatVector w00 = FloatVector.broadcast(FLOATS, row[at + 4]);
        FloatVector w10 = FloatVector.broadcast(FLOATS, row[at + 5]);
        FloatVector w11 = FloatVector.broadcast(FLOATS, row[at + 6]);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, points, from + i).sub(meanX);
            FloatVector y =
                    FloatVector.fromArray(FLOATS, points, from + TILE + i).sub(meanY);
            FloatVector a = x.fma(w00, rest0);
            FloatVector b = y.fma(w11, x.fma(w10, rest1));
            FloatVector.fromArray(FLOATS, scores, i).sub(b.fma(b, a.mul(a))).intoArray(scores, i);
        }
    }

    private static void subtractSpatial(float[] row, int at, float[] points, int from, float[] scores) {
        float meanX = row[at + 0];
        float meanY = row[at + 1];
        float meanZ = row[at + 2];
        FloatVector rest0 = FloatVector.broadcast(FLOATS, row[at + 3]);
        FloatVector rest1 = FloatVector.broadcast(FLOATS, row[at + 4]);
        FloatVector rest2 = FloatVector.broadcast(FLOATS, row[at + 5]);
        FloatVector w00 = FloatVector.broadcast(FLOATS, row[at + 6]);
        FloatVector w10 = FloatVector.broadcast(FLOATS, row[at + 7]);
        FloatVector w11 = FloatVector.broadcast(FLOATS, row[at + 8]);
        FloatVector w20 = FloatVector.broadcast(FLOATS, row[at + 9]);
        FloatVector w21 = FloatVector.broadcast(FLOATS, row[at + 10]);
        FloatVector w22 = FloatVector.broadcast(FLOATS, row[at + 11]);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, points, from + i).sub(meanX);
            FloatVector y =
                    FloatVector.fromArray(FLOATS, points, from + TILE + i).sub(meanY);
            FloatVector z =
                    FloatVector.fromArray(FLOATS, points, from + 2 * TILE + i).sub(meanZ);
            FloatVector a = x.fma(w00, rest0);
            FloatVector b = y.fma(w11, x.fma(w10, rest1));
            FloatVector c = z.fma(w22, y.fma(w21, x.fma(w20, rest2)));
            FloatVector.fromArray(FLOATS, scores, i)
                    .sub(c.fma(c, b.fma(b, a.mul(a))))
                    .intoArray(scores, i);
        }
    }

    /** Four vectors at a time, so that their sums stay in registers. */
    private static void subtractFeatures(PackedMixture mixture, float[] row, float[] points, float[] scores) {
        int lanes = FLOATS.length();
        int shift = 2 * (mixture.blockWidth() - mixture.dimensions);
        for (int i = 0; i < TILE; i += 4 * lanes) {
            FloatVector sum0 = FloatVector.zero(FLOATS);
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            FloatVector sum3 = sum0;
            for (int c = 2 * mixture.dimensions; c < mixture.featureEnd; c++) {
                FloatVector mean = FloatVector.broadcast(FLOATS, row[shift + c]);
                FloatVector gap0 =
                        FloatVector.fromArray(FLOATS, points, c * TILE + i).sub(mean);
                FloatVector gap1 = FloatVector.fromArray(FLOATS, points, c * TILE + i + lanes)
                        .sub(mean);
                FloatVector gap2 = FloatVector.fromArray(FLOATS, points, c * TILE + i + 2 * lanes)
                        .sub(mean);
                FloatVector gap3 = FloatVector.fromArray(FLOATS, points, c * TILE + i + 3 * lanes)
                        .sub(mean);
                sum0 = gap0.fma(gap0, sum0);
                sum1 = gap1.fma(gap1, sum1);
                sum2 = gap2.fma(gap2, sum2);
                sum3 = gap3.fma(gap3, sum3);
            }
            FloatVector weight = FloatVector.broadcast(FLOATS, -mixture.featureWeight);
            sum0.fma(weight, FloatVector.fromArray(FLOATS, scores, i)).intoArray(scores, i);
            sum1.fma(weight, FloatVector.fromArray(FLOATS, scores, i + lanes)).intoArray(scores, i + lanes);
            sum2.fma(weight, FloatVector.fromArray(FLOATS, scores, i + 2 * lanes))
                    .intoArray(scores, i + 2 * lanes);
            sum3.fma(weight, FloatVector.fromArray(FLOATS, scores, i + 3 * lanes))
                    .intoArray(scores, i + 3 * lanes);
        }
    }
}
