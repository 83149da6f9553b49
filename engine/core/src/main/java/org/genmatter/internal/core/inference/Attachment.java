package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Bonds;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.math.Vectors;

/**
 * Joins bodies into objects. Two are attached if each explains the other's tracks along their common border, as the
 * parts of a hinge do.
 */
final class Attachment {
    private static final int FEWEST_BONDS = 5;

    private Attachment() {}

    /** For each body, the first of those that are attached to it. */
    static int[] objects(Explanation found, Density density) {
        int count = found.bodies().size();
        int[] objects = IntStream.range(0, count).toArray();
        for (int one = 0; one < count; one++) {
            for (int other = one + 1; other < count; other++) {
                double[] gaps = gaps(found, density.bonds(), one, other);
                if (gaps.length >= FEWEST_BONDS
                        && Vectors.median(gaps) < density.model().attachment() / (one == 0 ? 2 : 1)) {
                    int kept = Math.min(objects[one], objects[other]);
                    int gone = Math.max(objects[one], objects[other]);
                    Arrays.setAll(objects, body -> objects[body] == gone ? kept : objects[body]);
                }
            }
        }
        return objects;
    }

    private static double[] gaps(Explanation found, Bonds bonds, int one, int other) {
        double[] first = found.costs().get(one);
        double[] second = found.costs().get(other);
        return Arrays.stream(found.members(one))
                .boxed()
                .flatMapToDouble(track -> Arrays.stream(bonds.others()[track])
                        .filter(partner -> found.labels()[partner] == other)
                        .mapToDouble(partner -> (second[track] - first[track] + first[partner] - second[partner]) / 2))
                .toArray();
    }
}
