package org.genmatter.internal.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
    private static final double WORLD_STRICTNESS = 1.5;

    private Attachment() {}

    /**
     * For each body, the largest of those that it is attached to, or the world. A body chooses one larger partner, so a
     * sliver between two does not join them.
     */
    static int[] objects(Explanation found, Density density) {
        int[] objects = new int[found.bodies().size()];
        List<Integer> larger = new ArrayList<>(List.of(0));
        for (int body : IntStream.range(1, objects.length)
                .filter(body -> !isFixedToPicture(found, density, body))
                .boxed()
                .sorted(Comparator.comparingInt(body -> -found.members(body).length))
                .toList()) {
            objects[body] = larger.stream()
                    .map(other -> Map.entry(
                            objects[other],
                            gap(found, density.bonds(), body, other) * (objects[other] == 0 ? WORLD_STRICTNESS : 1)))
                    .filter(partner -> partner.getValue() < density.model().attachment())
                    .min(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(body);
            larger.add(body);
        }
        return objects;
    }

    private static double gap(Explanation found, Bonds bonds, int one, int other) {
        double[] gaps = gaps(found, bonds, one, other);
        return gaps.length < FEWEST_BONDS ? Double.POSITIVE_INFINITY : Vectors.median(gaps);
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

    /**
     * Lettering, a logo or a car's own bonnet stays where it is in the picture, within twice the drift of its tracks.
     * It is no moving object.
     */
    private static boolean isFixedToPicture(Explanation found, Density density, int body) {
        return Vectors.median(Arrays.stream(found.members(body))
                        .mapToObj(density.window().tracks()::get)
                        .mapToDouble(track -> Math.sqrt(Vectors.squaredDistance(
                                        new double[] {track.x()[0], track.y()[0]},
                                        new double[] {track.x()[track.length() - 1], track.y()[track.length() - 1]})
                                / IntStream.range(1, track.length())
                                        .mapToDouble(
                                                k -> Math.pow(density.tracks().noise(track, k), 2))
                                        .sum()))
                        .toArray())
                < 2;
    }
}
