package org.genmatter.internal.core.kernel;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.genmatter.internal.core.paper.PointKernel;

/**
 * The tile loops on the Vector API. No vector crosses a method call, since one that did would be boxed whenever the
 * compiler chose not to inline. Only exactly specified operations are used: the library's exponential and its sums over
 * lanes may round differently before and after compilation, which would make a seed's result vary.
 *
 * <p>Masks and floating-point maxima are slow in this JDK, so comparisons work on the bits. A difference's sign bit is
 * its comparison. Scores are all negative, and of two negative floats the larger is the smaller integer.
 */
final class VectorArithmetic implements TileArithmetic {
    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > TILE / 4 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    private static final int[] BITS =
            IntStream.range(0, Integer.SIZE).map(i -> 1 << i).toArray();
    private static final int ONE = Float.floatToIntBits(1);
    private static final TileArithmetic PLAIN = new ScalarArithmetic();

    /** Flipping a negative float's other bits makes the integers' order that of the floats, and flips back alike. */
    @Override
    public void range(float[] values, int from, int to, float[] ends) {
        if ((to - from) % FLOATS.length() != 0) {
            PLAIN.range(values, from, to, ends);
            return;
        }
        IntVector lows = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector highs = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        for (int i = from; i < to; i += FLOATS.length()) {
            IntVector bits = FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts();
            IntVector ordered = bits.lanewise(
                    VectorOperators.XOR, bits.lanewise(VectorOperators.ASHR, 31).and(Integer.MAX_VALUE));
            lows = lows.min(ordered);
            highs = highs.max(ordered);
        }
        int low = lows.reduceLanes(VectorOperators.MIN);
        int high = highs.reduceLanes(VectorOperators.MAX);
        ends[0] = Float.intBitsToFloat(low ^ ((low >> 31) >>> 1));
        ends[1] = Float.intBitsToFloat(high ^ ((high >> 31) >>> 1));
    }

    @Override
    public float bound(PackedMixture mixture, Boxes boxes, int tile, float[] bounds) {
        return VectorBounds.of(mixture, boxes, tile, bounds);
    }

    @Override
    public long reaching(float[] values, int from, float bar) {
        return ~join(under(values, from, bar), under(values, from + Integer.SIZE, bar));
    }

    private static int under(float[] values, int from, float bar) {
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < Integer.SIZE; i += FLOATS.length()) {
            bits = bits.or(FloatVector.fromArray(FLOATS, values, from + i)
                    .sub(bar)
                    .reinterpretAsInts()
                    .lanewise(VectorOperators.ASHR, 31)
                    .and(IntVector.fromArray(INTS, BITS, i)));
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public void score(PackedMixture mixture, int particle, float[] points, float[] scores) {
        VectorScores.of(mixture, particle, points, scores);
    }

    @Override
    public int raise(float[] scores, float[] best) {
        IntVector margins = IntVector.zero(INTS);
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector score = FloatVector.fromArray(FLOATS, scores, i);
            FloatVector before = FloatVector.fromArray(FLOATS, best, i);
            margins = margins.or(before.sub(score).sub(PointKernel.PRUNE_NATS).reinterpretAsInts());
            // Java 17 sometimes fails to compile a cast back from integers here, and is then ten times slower.
            before.max(score).intoArray(best, i);
        }
        return margins.reduceLanes(VectorOperators.OR) >>> 31;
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
    public void draw(float[][] scores, int rows, float[] best, float[] uniforms, int[] chosen) {
        VectorDraws.of(scores, rows, best, uniforms, chosen);
    }

    @Override
    public long matching(int[] labels, int label, float[] mask) {
        return join(matching(labels, 0, label, mask), matching(labels, Integer.SIZE, label, mask));
    }

    private static int matching(int[] labels, int from, int label, float[] mask) {
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < Integer.SIZE; i += FLOATS.length()) {
            IntVector equal = IntVector.fromArray(INTS, labels, from + i)
                    .sub(label)
                    .abs()
                    .sub(1)
                    .lanewise(VectorOperators.ASHR, 31);
            equal.and(ONE).reinterpretAsFloats().intoArray(mask, from + i);
            bits = bits.or(equal.and(IntVector.fromArray(INTS, BITS, i)));
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public void sum(float[] points, float[] mask, int dimensions, float[] pivot, float[] parts) {
        VectorSums.add(points, mask, dimensions, pivot, parts);
    }

    private static long join(int low, int high) {
        return Integer.toUnsignedLong(low) | (long) high << Integer.SIZE;
    }
}
