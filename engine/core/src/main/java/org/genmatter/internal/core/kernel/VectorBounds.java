package org.genmatter.internal.core.kernel;

import static org.genmatter.internal.core.kernel.TileArithmetic.TILE;
import static org.genmatter.internal.core.kernel.VectorArithmetic.FLOATS;
import static org.genmatter.internal.core.kernel.VectorArithmetic.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Bounds the scores of a vector of particles at a time. */
final class VectorBounds {
    private VectorBounds() {}

    static float of(PackedMixture mixture, Boxes boxes, int tile, float[] bounds) {
        int box = tile * boxes.columns();
        System.arraycopy(mixture.peaks, 0, bounds, 0, (mixture.size + TILE - 1) / TILE * TILE);
        for (int block = 0; block < mixture.blocks; block++) {
            if (mixture.dimensions == 2) {
                boundPlanar(mixture, block, boxes, box, bounds);
            } else {
                boundSpatial(mixture, block, boxes, box, bounds);
            }
        }
        if (mixture.featureEnd > 2 * mixture.dimensions) {
            boundFeatures(mixture, boxes, box, bounds);
        }
        return largest(bounds, mixture.size);
    }

    private static float largest(float[] bounds, int size) {
        IntVector largest = IntVector.zero(INTS);
        for (int l = 0; l < size; l += FLOATS.length()) {
            largest = largest.min(FloatVector.fromArray(FLOATS, bounds, l).reinterpretAsInts());
        }
        return Float.intBitsToFloat(largest.reduceLanes(VectorOperators.MIN));
    }

    /** Four vectors at a time, so that their sums stay in registers. */
    private static void boundFeatures(PackedMixture mixture, Boxes boxes, int box, float[] bounds) {
        int lanes = FLOATS.length();
        float weight = -0.5f * mixture.featureWeight;
        for (int l = 0; l < mixture.size; l += 4 * lanes) {
            FloatVector sum0 = FloatVector.zero(FLOATS);
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            FloatVector sum3 = sum0;
            for (int c = 2 * mixture.dimensions; c < mixture.featureEnd; c++) {
                float[] means = mixture.means[c];
                float centre = boxes.centres()[box + c];
                float radius = boxes.radii()[box + c];
                FloatVector gap0 = FloatVector.fromArray(FLOATS, means, l)
                        .sub(centre)
                        .abs()
                        .sub(radius);
                FloatVector gap1 = FloatVector.fromArray(FLOATS, means, l + lanes)
                        .sub(centre)
                        .abs()
                        .sub(radius);
                FloatVector gap2 = FloatVector.fromArray(FLOATS, means, l + 2 * lanes)
                        .sub(centre)
                        .abs()
                        .sub(radius);
                FloatVector gap3 = FloatVector.fromArray(FLOATS, means, l + 3 * lanes)
                        .sub(centre)
                        .abs()
                        .sub(radius);
                sum0 = gap0.fma(gap0.add(gap0.abs()), sum0);
                sum1 = gap1.fma(gap1.add(gap1.abs()), sum1);
                sum2 = gap2.fma(gap2.add(gap2.abs()), sum2);
                sum3 = gap3.fma(gap3.add(gap3.abs()), sum3);
            }
            sum0.mul(weight).add(FloatVector.fromArray(FLOATS, bounds, l)).intoArray(bounds, l);
            sum1.mul(weight)
                    .add(FloatVector.fromArray(FLOATS, bounds, l + lanes))
                    .intoArray(bounds, l + lanes);
            sum2.mul(weight)
                    .add(FloatVector.fromArray(FLOATS, bounds, l + 2 * lanes))
                    .intoArray(bounds, l + 2 * lanes);
            sum3.mul(weight)
                    .add(FloatVector.fromArray(FLOATS, bounds, l + 3 * lanes))
                    .intoArray(bounds, l + 3 * lanes);
        }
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
}
