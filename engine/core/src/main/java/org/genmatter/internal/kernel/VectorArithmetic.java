package org.genmatter.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The tile loops on the Vector API. No vector crosses a method call, since one that did would be boxed whenever the
 * compiler chose not to inline. Only exactly specified operations are used: the library's exponential and its sums over
 * lanes may round differently before and after compilation, which would make a seed's result vary.
 *
 * <p>Masks and floating-point maxima are slow in this JDK, so comparisons work on the bits. A difference's sign bit is
 * its comparison. Scores are all negative, and of two negative floats the larger is the smaller integer.
 */
final class VectorArithmetic implements TileArithmetic {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > TILE / 4 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final float[] ZEROS = new float[TILE];
    private static final int LEAST_POWER = Float.floatToIntBits(-100);
    private static final float LOG2_E = 1.442695f;
    /** Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits. */
    private static final float ROUNDER = 12582912f;

    @Override
    public float bound(PackedMixture mixture, Boxes boxes, int tile, float[] bounds) {
        int box = tile * boxes.columns();
        System.arraycopy(
                mixture.peaks, 0, bounds, 0, (mixture.size + FLOATS.length() - 1) / FLOATS.length() * FLOATS.length());
        for (int block = 0; block < mixture.blocks; block++) {
            if (mixture.dimensions == 2) {
                boundPlanar(mixture, block, boxes, box, bounds);
            } else {
                boundSpatial(mixture, block, boxes, box, bounds);
            }
        }
        IntVector largest = IntVector.zero(INTS);
        for (int l = 0; l < mixture.size; l += FLOATS.length()) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int c = 2 * mixture.dimensions; c < mixture.featureEnd; c++) {
                FloatVector gap = FloatVector.fromArray(FLOATS, mixture.means[c], l)
                        .sub(boxes.centres()[box + c])
                        .abs()
                        .sub(boxes.radii()[box + c]);
                gap = gap.add(gap.abs());
                sum = gap.fma(gap, sum);
            }
            FloatVector bound = FloatVector.fromArray(FLOATS, bounds, l).sub(sum.mul(0.25f * mixture.featureWeight));
            bound.intoArray(bounds, l);
            largest = largest.min(bound.reinterpretAsInts());
        }
        return Float.intBitsToFloat(largest.reduceLanes(VectorOperators.MIN));
    }

    private static void boundPlanar(PackedMixture mixture, int block, Boxes boxes, int box, float[] bounds) {
        int c = 2 * block;
        float[][] w = mixture.whiteners;
        float[] centres = boxes.centres();
        float[] radii = boxes.radii();
        for (int l = 0; l < mixture.size; l += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, mixture.means[c], l).sub(centres[box + c]);
            FloatVector y =
                    FloatVector.fromArray(FLOATS, mixture.means[c + 1], l).sub(centres[box + c + 1]);
            FloatVector w10 = FloatVector.fromArray(FLOATS, w[3 * block + 1], l);
            FloatVector w11 = FloatVector.fromArray(FLOATS, w[3 * block + 2], l);
            FloatVector a = x.abs().sub(radii[box + c]).mul(FloatVector.fromArray(FLOATS, w[3 * block], l));
            FloatVector b = x.fma(w10, y.mul(w11))
                    .abs()
                    .sub(w10.abs().mul(radii[box + c]).add(w11.mul(radii[box + c + 1])));
            // a + |a| is twice the positive part, and is cheaper than Java's NaN-aware max.
            a = a.add(a.abs());
            b = b.add(b.abs());
            FloatVector.fromArray(FLOATS, bounds, l)
                    .sub(a.fma(a, b.mul(b)).mul(0.25f))
                    .intoArray(bounds, l);
        }
    }

    private static void boundSpatial(PackedMixture mixture, int block, Boxes boxes, int box, float[] bounds) {
        int c = 3 * block;
        float[][] w = mixture.whiteners;
        float[] centres = boxes.centres();
        float rx = boxes.radii()[box + c];
        float ry = boxes.radii()[box + c + 1];
        float rz = boxes.radii()[box + c + 2];
        for (int l = 0; l < mixture.size; l += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, mixture.means[c], l).sub(centres[box + c]);
            FloatVector y =
                    FloatVector.fromArray(FLOATS, mixture.means[c + 1], l).sub(centres[box + c + 1]);
            FloatVector z =
                    FloatVector.fromArray(FLOATS, mixture.means[c + 2], l).sub(centres[box + c + 2]);
            FloatVector w10 = FloatVector.fromArray(FLOATS, w[6 * block + 1], l);
            FloatVector w11 = FloatVector.fromArray(FLOATS, w[6 * block + 2], l);
            FloatVector w20 = FloatVector.fromArray(FLOATS, w[6 * block + 3], l);
            FloatVector w21 = FloatVector.fromArray(FLOATS, w[6 * block + 4], l);
            FloatVector w22 = FloatVector.fromArray(FLOATS, w[6 * block + 5], l);
            FloatVector a = x.abs().sub(rx).mul(FloatVector.fromArray(FLOATS, w[6 * block], l));
            FloatVector b = x.fma(w10, y.mul(w11)).abs().sub(w10.abs().mul(rx).add(w11.mul(ry)));
            FloatVector e = x.fma(w20, y.fma(w21, z.mul(w22)))
                    .abs()
                    .sub(w20.abs().mul(rx).add(w21.abs().mul(ry)).add(w22.mul(rz)));
            a = a.add(a.abs());
            b = b.add(b.abs());
            e = e.add(e.abs());
            FloatVector.fromArray(FLOATS, bounds, l)
                    .sub(a.fma(a, b.fma(b, e.mul(e))).mul(0.25f))
                    .intoArray(bounds, l);
        }
    }

    @Override
    public boolean score(PackedMixture mixture, int particle, Tiles tiles, int tile, float[] scores, float[] best) {
        float[] row = mixture.rows[particle];
        float peak = mixture.peaks[particle];
        boolean velocity = mixture.blocks == 2;
        int slot = tile * TILE;
        boolean alive = mixture.dimensions == 2
                ? scorePlanar(row, velocity, peak, tiles.columns(), slot, scores, best)
                : scoreSpatial(row, velocity, peak, tiles.columns(), slot, scores, best);
        if (alive && mixture.featureEnd > 2 * mixture.dimensions) {
            scoreFeatures(mixture, row, tiles.columns(), slot, scores);
            alive = competes(scores, best);
        }
        if (alive) {
            raise(scores, best);
        }
        return alive;
    }

    /** Scores position, and velocity if that counts, and returns whether any point is still in reach. */
    private static boolean scorePlanar(
            float[] row, boolean velocity, float peak, float[][] columns, int slot, float[] scores, float[] best) {
        IntVector margins = IntVector.zero(INTS);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector score = FloatVector.broadcast(FLOATS, peak);
            for (int c = 0, at = 0; c < (velocity ? 4 : 2); c += 2, at += 7) {
                FloatVector x = FloatVector.fromArray(FLOATS, columns[c], slot + i)
                        .sub(row[at])
                        .sub(row[at + 2]);
                FloatVector y = FloatVector.fromArray(FLOATS, columns[c + 1], slot + i)
                        .sub(row[at + 1])
                        .sub(row[at + 3]);
                FloatVector a = x.mul(row[at + 4]);
                FloatVector b = x.mul(row[at + 5]).add(y.mul(row[at + 6]));
                score = score.sub(a.fma(a, b.mul(b)));
            }
            margins = margins.or(FloatVector.fromArray(FLOATS, best, i)
                    .sub(score)
                    .sub(PointKernel.PRUNE_NATS)
                    .reinterpretAsInts());
            score.intoArray(scores, i);
        }
        return margins.reduceLanes(VectorOperators.OR) < 0;
    }

    private static boolean scoreSpatial(
            float[] row, boolean velocity, float peak, float[][] columns, int slot, float[] scores, float[] best) {
        IntVector margins = IntVector.zero(INTS);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector score = FloatVector.broadcast(FLOATS, peak);
            for (int c = 0, at = 0; c < (velocity ? 6 : 3); c += 3, at += 12) {
                FloatVector x = FloatVector.fromArray(FLOATS, columns[c], slot + i)
                        .sub(row[at])
                        .sub(row[at + 3]);
                FloatVector y = FloatVector.fromArray(FLOATS, columns[c + 1], slot + i)
                        .sub(row[at + 1])
                        .sub(row[at + 4]);
                FloatVector z = FloatVector.fromArray(FLOATS, columns[c + 2], slot + i)
                        .sub(row[at + 2])
                        .sub(row[at + 5]);
                FloatVector a = x.mul(row[at + 6]);
                FloatVector b = x.mul(row[at + 7]).add(y.mul(row[at + 8]));
                FloatVector e = x.mul(row[at + 9]).add(y.mul(row[at + 10])).add(z.mul(row[at + 11]));
                score = score.sub(a.fma(a, b.fma(b, e.mul(e))));
            }
            margins = margins.or(FloatVector.fromArray(FLOATS, best, i)
                    .sub(score)
                    .sub(PointKernel.PRUNE_NATS)
                    .reinterpretAsInts());
            score.intoArray(scores, i);
        }
        return margins.reduceLanes(VectorOperators.OR) < 0;
    }

    /** Four vectors at a time, so that their sums stay in registers. */
    private static void scoreFeatures(PackedMixture mixture, float[] row, float[][] columns, int slot, float[] scores) {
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
                        FloatVector.fromArray(FLOATS, columns[c], slot + i).sub(mean);
                FloatVector gap1 = FloatVector.fromArray(FLOATS, columns[c], slot + i + lanes)
                        .sub(mean);
                FloatVector gap2 = FloatVector.fromArray(FLOATS, columns[c], slot + i + 2 * lanes)
                        .sub(mean);
                FloatVector gap3 = FloatVector.fromArray(FLOATS, columns[c], slot + i + 3 * lanes)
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

    private static void raise(float[] scores, float[] best) {
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector.fromArray(FLOATS, best, i)
                    .reinterpretAsInts()
                    .min(FloatVector.fromArray(FLOATS, scores, i).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(best, i);
        }
    }

    @Override
    public float min(float[] values) {
        IntVector least = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            least = least.max(FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts());
        }
        return Float.intBitsToFloat(least.reduceLanes(VectorOperators.MAX));
    }

    @Override
    public boolean competes(float[] scores, float[] best) {
        IntVector margins = IntVector.zero(INTS);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            margins = margins.or(FloatVector.fromArray(FLOATS, best, i)
                    .sub(FloatVector.fromArray(FLOATS, scores, i))
                    .sub(PointKernel.PRUNE_NATS)
                    .reinterpretAsInts());
        }
        return margins.reduceLanes(VectorOperators.OR) < 0;
    }

    @Override
    public void draw(float[][] scores, int rows, float[] best, float[] uniforms, int[] chosen) {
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
