package org.genmatter.internal.core.factors;

import java.util.Arrays;
import java.util.BitSet;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Window;

/** All the terms for one window. */
public record Density(Window window, SceneModel model, TrackCosts tracks, Smoothness smoothness, Bonds bonds) {
    public static Density of(Window window, SceneModel model) {
        TrackCosts tracks = new TrackCosts(window, model);
        return new Density(window, model, tracks, new Smoothness(window, model), Bonds.of(window, model, tracks));
    }

    /**
     * What a body costs apart from its tracks' errors. Unless it is the world, it has a price for being there, for each
     * frame that shows it, and for its width.
     */
    public double cost(Body body, int[] members) {
        BitSet seen = new BitSet();
        Arrays.stream(members)
                .forEach(track ->
                        Arrays.stream(window.tracks().get(track).frames()).forEach(seen::set));
        double price = body.isWorld()
                ? 0
                : model.bodyPrice()
                        + model.framePrice() * seen.cardinality()
                        + model.areaPrice() * Math.pow(window.radius(members), 2);
        return smoothness.cost(body) + members.length * rarity(members.length) + price;
    }

    /**
     * What each track of a body pays for the body's share of the tracks. The errors of near tracks are alike, so
     * without it a large body would split.
     */
    public double rarity(int members) {
        return model.rarity() * Math.log((double) window.size() / Math.max(1, members));
    }
}
