package org.genmatter.internal.core.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Window;

/** All the terms for one window. */
public record Density(
        Window window, SceneModel model, TrackCosts tracks, Smoothness smoothness, Bonds bonds, double radius) {
    /** A piece with fewer tracks than this pays its share. */
    private static final double WHOLE_PIECE = 10;

    public static Density of(Window window, SceneModel model) {
        TrackCosts tracks = new TrackCosts(window, model);
        return new Density(
                window,
                model,
                tracks,
                new Smoothness(window, model),
                Bonds.of(window, model, tracks),
                window.pictureRadius());
    }

    /**
     * What a body costs apart from its tracks' errors. Unless it is the world, it has a price for being there, and for
     * each frame that shows each of its pieces. So two things that lie apart gain little by passing for one.
     */
    public double cost(Body body, int[] members) {
        double price = body.isWorld()
                ? 0
                : model.bodyPrice()
                        + model.framePrice()
                                * Math.max(
                                        shown(members),
                                        Neighbours.patches(bonds.others(), Arrays.stream(members)).stream()
                                                .mapToDouble(
                                                        piece -> Math.min(1, piece.length / WHOLE_PIECE) * shown(piece))
                                                .sum());
        return smoothness.cost(body) + members.length * rarity(members.length) + price;
    }

    /**
     * The price for width, of all but the world. Bodies that touch pay as one if that is more, or a wide solid would
     * gain by being cut up.
     */
    public double width(int[] labels) {
        int[][] bodies = Groups.of(labels, 1 + Arrays.stream(labels).max().orElse(0));
        return Math.max(
                width(Arrays.stream(bodies).skip(1)),
                width(Neighbours.patches(
                        bonds.others(), IntStream.range(0, labels.length).filter(track -> labels[track] > 0))
                        .stream()));
    }

    private double width(Stream<int[]> groups) {
        return model.areaPrice()
                * window.size()
                * groups.mapToDouble(members -> Math.pow(window.radius(members) / Math.max(1e-9, radius), 4))
                        .sum();
    }

    private int shown(int[] members) {
        BitSet seen = new BitSet();
        Arrays.stream(members)
                .forEach(track ->
                        Arrays.stream(window.tracks().get(track).frames()).forEach(seen::set));
        return seen.cardinality();
    }

    /**
     * What each track of a body pays for the body's share of the tracks. The errors of near tracks are alike, so
     * without it a large body would split.
     */
    public double rarity(int members) {
        return model.rarity() * Math.log((double) window.size() / Math.max(1, members));
    }
}
