package org.genmatter.internal.core.kernel;

import static org.genmatter.internal.core.kernel.TileArithmetic.PARTS;
import static org.genmatter.internal.core.kernel.TileArithmetic.TILE;
import static org.genmatter.internal.core.kernel.VectorArithmetic.FLOATS;

import jdk.incubator.vector.FloatVector;

/** Sums the moments of the points in a mask, a vector of partial sums at a time. */
final class VectorSums {
    private VectorSums() {}

    static void add(float[] points, float[] mask, int dimensions, float[] pivot, float[] parts) {
        int triangle = dimensions * (dimensions + 1) / 2;
        for (int part = 0; part < PARTS; part += FLOATS.length()) {
            for (int block = 0; block < 2; block++) {
                addBlock(
                        points,
                        mask,
                        part,
                        block * dimensions,
                        dimensions,
                        pivot,
                        parts,
                        pivot.length + block * triangle);
            }
            addFeatures(points, mask, part, 2 * dimensions, pivot, parts);
        }
    }

    /** In two dimensions, the last axis stands in for z as well, and its sums are dropped. */
    private static void addBlock(
            float[] points,
            float[] mask,
            int part,
            int column,
            int dimensions,
            float[] pivot,
            float[] parts,
            int products) {
        int last = column + dimensions - 1;
        FloatVector sumX = FloatVector.zero(FLOATS);
        FloatVector sumY = sumX;
        FloatVector sumZ = sumX;
        FloatVector xx = sumX;
        FloatVector yx = sumX;
        FloatVector yy = sumX;
        FloatVector zx = sumX;
        FloatVector zy = sumX;
        FloatVector zz = sumX;
        for (int step = 0; step < TILE; step += PARTS) {
            int i = part + step;
            FloatVector own = FloatVector.fromArray(FLOATS, mask, i);
            FloatVector x = FloatVector.fromArray(FLOATS, points, column * TILE + i)
                    .sub(pivot[column])
                    .mul(own);
            FloatVector y = FloatVector.fromArray(FLOATS, points, (column + 1) * TILE + i)
                    .sub(pivot[column + 1])
                    .mul(own);
            FloatVector z = FloatVector.fromArray(FLOATS, points, last * TILE + i)
                    .sub(pivot[last])
                    .mul(own);
            sumX = sumX.add(x);
            sumY = sumY.add(y);
            sumZ = sumZ.add(z);
            xx = x.fma(x, xx);
            yx = y.fma(x, yx);
            yy = y.fma(y, yy);
            zx = z.fma(x, zx);
            zy = z.fma(y, zy);
            zz = z.fma(z, zz);
        }
        int first = column * PARTS + part;
        int second = products * PARTS + part;
        sumX.add(FloatVector.fromArray(FLOATS, parts, first)).intoArray(parts, first);
        sumY.add(FloatVector.fromArray(FLOATS, parts, first + PARTS)).intoArray(parts, first + PARTS);
        xx.add(FloatVector.fromArray(FLOATS, parts, second)).intoArray(parts, second);
        yx.add(FloatVector.fromArray(FLOATS, parts, second + PARTS)).intoArray(parts, second + PARTS);
        yy.add(FloatVector.fromArray(FLOATS, parts, second + 2 * PARTS)).intoArray(parts, second + 2 * PARTS);
        if (dimensions == 3) {
            sumZ.add(FloatVector.fromArray(FLOATS, parts, first + 2 * PARTS)).intoArray(parts, first + 2 * PARTS);
            zx.add(FloatVector.fromArray(FLOATS, parts, second + 3 * PARTS)).intoArray(parts, second + 3 * PARTS);
            zy.add(FloatVector.fromArray(FLOATS, parts, second + 4 * PARTS)).intoArray(parts, second + 4 * PARTS);
            zz.add(FloatVector.fromArray(FLOATS, parts, second + 5 * PARTS)).intoArray(parts, second + 5 * PARTS);
        }
    }

    private static void addFeatures(float[] points, float[] mask, int part, int from, float[] pivot, float[] parts) {
        FloatVector own0 = FloatVector.fromArray(FLOATS, mask, part);
        FloatVector own1 = FloatVector.fromArray(FLOATS, mask, part + PARTS);
        FloatVector own2 = FloatVector.fromArray(FLOATS, mask, part + 2 * PARTS);
        FloatVector own3 = FloatVector.fromArray(FLOATS, mask, part + 3 * PARTS);
        int last = parts.length - PARTS + part;
        FloatVector squares = FloatVector.fromArray(FLOATS, parts, last);
        for (int c = from; c < pivot.length; c++) {
            int i = c * TILE + part;
            FloatVector a =
                    FloatVector.fromArray(FLOATS, points, i).sub(pivot[c]).mul(own0);
            FloatVector b = FloatVector.fromArray(FLOATS, points, i + PARTS)
                    .sub(pivot[c])
                    .mul(own1);
            FloatVector d = FloatVector.fromArray(FLOATS, points, i + 2 * PARTS)
                    .sub(pivot[c])
                    .mul(own2);
            FloatVector e = FloatVector.fromArray(FLOATS, points, i + 3 * PARTS)
                    .sub(pivot[c])
                    .mul(own3);
            a.add(b)
                    .add(d.add(e))
                    .add(FloatVector.fromArray(FLOATS, parts, c * PARTS + part))
                    .intoArray(parts, c * PARTS + part);
            squares = squares.add(a.fma(a, b.fma(b, d.fma(d, e.mul(e)))));
        }
        squares.intoArray(parts, last);
    }
}
