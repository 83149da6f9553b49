package org.genmatter.internal.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The tile loops on the Vector API. No vector crosses a method call, since one that did would be boxed whenever the
 * compiler chose not to inline. Only exactly specified operations are used: the library's exponential and its sums over
 * lanes may round differently before and after compilation, which would make a seed's result vary.
 */
final class VectorArithmetic implements TileArithmetic {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final float LOG2_E = 1.442695f;
    /** Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits. */
    private static final float ROUNDER = 12582912f;

    @Override
    public float bound(PackedMixture mixture, Tiles tiles, int tile, float[] bounds) {
        int box = tile * tiles.columns().length;
        System.arraycopy(mixture.peaks, 0, bounds, 0, bounds.length);
        for (int block = 0; block < mixture.blocks; block++) {
            if (mixture.dimensions == 2) {
                boundPlanar(mixture, block, tiles, box, bounds);
            } else {
                boundSpatial(mixture, block, tiles, box, bounds);
            }
        }
        for (int c = 2 * mixture.dimensions; c < mixture.featureEnd; c++) {
            boundFeature(
                    mixture.means[c], tiles.centres()[box + c], tiles.radii()[box + c], mixture.featureWeight, bounds);
        }
        FloatVector largest = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
        for (int l = 0; l < bounds.length; l += FLOATS.length()) {
            FloatVector bound = FloatVector.fromArray(FLOATS, bounds, l);
            largest = largest.blend(bound, largest.lt(bound));
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }

    private static void boundPlanar(PackedMixture mixture, int block, Tiles tiles, int box, float[] bounds) {
        int c = 2 * block;
        float[][] w = mixture.whiteners;
        float[] centres = tiles.centres();
        float[] radii = tiles.radii();
        for (int l = 0; l < bounds.length; l += FLOATS.length()) {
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

    private static void boundSpatial(PackedMixture mixture, int block, Tiles tiles, int box, float[] bounds) {
        int c = 3 * block;
        float[][] w = mixture.whiteners;
        float[] centres = tiles.centres();
        float rx = tiles.radii()[box + c];
        float ry = tiles.radii()[box + c + 1];
        float rz = tiles.radii()[box + c + 2];
        for (int l = 0; l < bounds.length; l += FLOATS.length()) {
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

    private static void boundFeature(float[] means, float centre, float radius, float weight, float[] bounds) {
        for (int l = 0; l < bounds.length; l += FLOATS.length()) {
            FloatVector gap =
                    FloatVector.fromArray(FLOATS, means, l).sub(centre).abs().sub(radius);
            gap = gap.add(gap.abs());
            FloatVector.fromArray(FLOATS, bounds, l)
                    .sub(gap.mul(gap).mul(0.25f * weight))
                    .intoArray(bounds, l);
        }
    }

    @Override
    public void score(PackedMixture mixture, int particle, Tiles tiles, int tile, float[] scores, float[] best) {
        float[][] columns = tiles.columns();
        Arrays.fill(scores, mixture.peaks[particle]);
        for (int block = 0; block < mixture.blocks; block++) {
            if (mixture.dimensions == 2) {
                scorePlanar(mixture, block, particle, columns, tile * TILE, scores);
            } else {
                scoreSpatial(mixture, block, particle, columns, tile * TILE, scores);
            }
        }
        for (int c = 2 * mixture.dimensions; c < mixture.featureEnd; c++) {
            scoreFeature(columns[c], tile * TILE, mixture.means[c][particle], mixture.featureWeight, scores);
        }
        raise(scores, best);
    }

    private static void scorePlanar(
            PackedMixture mixture, int block, int l, float[][] columns, int slot, float[] scores) {
        int c = 2 * block;
        float[][] w = mixture.whiteners;
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, columns[c], slot + i)
                    .sub(mixture.means[c][l])
                    .sub(mixture.remainders[c][l]);
            FloatVector y = FloatVector.fromArray(FLOATS, columns[c + 1], slot + i)
                    .sub(mixture.means[c + 1][l])
                    .sub(mixture.remainders[c + 1][l]);
            FloatVector a = x.mul(w[3 * block][l]);
            FloatVector b = x.mul(w[3 * block + 1][l]).add(y.mul(w[3 * block + 2][l]));
            FloatVector.fromArray(FLOATS, scores, i).sub(a.fma(a, b.mul(b))).intoArray(scores, i);
        }
    }

    private static void scoreSpatial(
            PackedMixture mixture, int block, int l, float[][] columns, int slot, float[] scores) {
        int c = 3 * block;
        int e = 6 * block;
        float[][] w = mixture.whiteners;
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector x = FloatVector.fromArray(FLOATS, columns[c], slot + i)
                    .sub(mixture.means[c][l])
                    .sub(mixture.remainders[c][l]);
            FloatVector y = FloatVector.fromArray(FLOATS, columns[c + 1], slot + i)
                    .sub(mixture.means[c + 1][l])
                    .sub(mixture.remainders[c + 1][l]);
            FloatVector z = FloatVector.fromArray(FLOATS, columns[c + 2], slot + i)
                    .sub(mixture.means[c + 2][l])
                    .sub(mixture.remainders[c + 2][l]);
            FloatVector a = x.mul(w[e][l]);
            FloatVector b = x.mul(w[e + 1][l]).add(y.mul(w[e + 2][l]));
            FloatVector g = x.mul(w[e + 3][l]).add(y.mul(w[e + 4][l])).add(z.mul(w[e + 5][l]));
            FloatVector.fromArray(FLOATS, scores, i)
                    .sub(a.fma(a, b.fma(b, g.mul(g))))
                    .intoArray(scores, i);
        }
    }

    private static void scoreFeature(float[] column, int slot, float mean, float weight, float[] scores) {
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector residual =
                    FloatVector.fromArray(FLOATS, column, slot + i).sub(mean);
            residual.mul(-weight)
                    .fma(residual, FloatVector.fromArray(FLOATS, scores, i))
                    .intoArray(scores, i);
        }
    }

    private static void raise(float[] scores, float[] best) {
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector score = FloatVector.fromArray(FLOATS, scores, i);
            FloatVector old = FloatVector.fromArray(FLOATS, best, i);
            old.blend(score, old.lt(score)).intoArray(best, i);
        }
    }

    @Override
    public float min(float[] values) {
        FloatVector least = FloatVector.fromArray(FLOATS, values, 0);
        for (int i = FLOATS.length(); i < TILE; i += FLOATS.length()) {
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            least = least.blend(value, value.lt(least));
        }
        return least.reduceLanes(VectorOperators.MIN);
    }

    @Override
    public boolean competes(float[] scores, float[] best) {
        boolean any = false;
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            any |= FloatVector.fromArray(FLOATS, best, i)
                    .sub(FloatVector.fromArray(FLOATS, scores, i))
                    .lt(PointKernel.PRUNE_NATS)
                    .anyTrue();
        }
        return any;
    }

    @Override
    public void draw(float[][] scores, int rows, float[] best, float[] uniforms, float[] chosen) {
        Arrays.fill(chosen, 0);
        for (int row = 0; row < rows; row++) {
            accumulate(scores[row], best, chosen);
        }
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector target =
                    FloatVector.fromArray(FLOATS, chosen, i).mul(FloatVector.fromArray(FLOATS, uniforms, i));
            FloatVector passed = FloatVector.zero(FLOATS);
            for (int row = 0; row < rows - 1; row++) {
                passed = passed.add(1f).blend(passed, target.lt(FloatVector.fromArray(FLOATS, scores[row], i)));
            }
            passed.intoArray(chosen, i);
        }
    }

    /** Adds exp(score − best) to the totals, and leaves the running totals in place of the scores. */
    private static void accumulate(float[] scores, float[] best, float[] totals) {
        for (int i = 0; i < TILE; i += FLOATS.length()) {
            FloatVector power = FloatVector.fromArray(FLOATS, scores, i)
                    .sub(FloatVector.fromArray(FLOATS, best, i))
                    .mul(LOG2_E);
            power = power.blend(FloatVector.broadcast(FLOATS, -100f), power.lt(-100f));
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
            total.intoArray(totals, i);
            total.intoArray(scores, i);
        }
    }
}
