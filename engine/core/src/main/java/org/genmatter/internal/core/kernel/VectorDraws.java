package org.genmatter.internal.core.kernel;

import static org.genmatter.internal.core.kernel.TileArithmetic.TILE;
import static org.genmatter.internal.core.kernel.VectorArithmetic.FLOATS;
import static org.genmatter.internal.core.kernel.VectorArithmetic.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Draws by inverse CDF for a vector of points at a time. */
final class VectorDraws {
    private static final float[] ZEROS = new float[TILE];
    private static final int LEAST_POWER = Float.floatToIntBits(-100);
    private static final float LOG2_E = 1.442695f;
    /** Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits. */
    private static final float ROUNDER = 12582912f;

    private VectorDraws() {}

    static void of(float[][] scores, int rows, float[] best, float[] uniforms, int[] chosen) {
        float[] totals = ZEROS;
        for (int row = 0; row < rows; row++) {
            accumulate(scores[row], best, totals);
            totals = scores[row];
        }
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector target =
                    FloatVector.fromArray(FLOATS, totals, i).mul(FloatVector.fromArray(FLOATS, uniforms, i));
            IntVector passed = IntVector.broadcast(INTS, rows - 1);
            for (int row = 0; row < rows - 1; row++) {
                passed = passed.add(target.sub(FloatVector.fromArray(FLOATS, scores[row], i))
                        .reinterpretAsInts()
                        .lanewise(VectorOperators.ASHR, 31));
            }
            passed.intoArray(chosen, i);
        }
    }

    /** Replaces each score by the total so far plus exp(score − best). */
    private static void accumulate(float[] scores, float[] best, float[] totals) {
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector power = FloatVector.fromArray(FLOATS, scores, i)
                    .sub(FloatVector.fromArray(FLOATS, best, i))
                    .mul(LOG2_E);
            power = power.reinterpretAsInts()
                    .lanewise(VectorOperators.OR, Integer.MIN_VALUE)
                    .min(LEAST_POWER)
                    .reinterpretAsFloats();
            FloatVector rounded = power.add(ROUNDER);
            FloatVector r = power.sub(rounded.sub(ROUNDER));
            // The Taylor series of 2^r on [−½, ½], good to 3e-6.
            FloatVector fraction = r.mul(0.0013333558f)
                    .add(0.009618129f)
                    .mul(r)
                    .add(0.05550411f)
                    .mul(r)
                    .add(0.2402265f)
                    .mul(r)
                    .add(0.6931472f)
                    .mul(r)
                    .add(1f);
            FloatVector scale = rounded.reinterpretAsInts()
                    .add(127)
                    .lanewise(VectorOperators.LSHL, 23)
                    .reinterpretAsFloats();
            FloatVector total = fraction.fma(scale, FloatVector.fromArray(FLOATS, totals, i));

            total.intoArray(scores, i);
        }
    }
}
