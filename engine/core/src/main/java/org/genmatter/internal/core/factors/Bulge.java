package org.genmatter.internal.core.factors;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;

/**
 * Without depth, a small solid looks much like its twin that is inside out and turns the other way. But what one sees
 * of a solid bulges towards the camera, so a body pays for being hollow.
 */
public final class Bulge {
    /** What a ball gains over a bowl is twice this for each root of its number of tracks, in nats. */
    private static final double WEIGHT = 10;

    private static final int FEWEST = 6;

    private Bulge() {}

    public static double cost(Window window, Body body, int[] members, TrackCosts.Fit[] fits) {
        return -WEIGHT
                * Math.sqrt(members.length)
                * IntStream.range(0, body.length())
                        .mapToObj(frame -> IntStream.range(0, members.length)
                                .filter(n -> window.tracks().get(members[n]).indexOf(frame) >= 0)
                                .mapToObj(n -> {
                                    Track track = window.tracks().get(members[n]);
                                    int at = track.indexOf(frame);
                                    return new double[] {
                                        track.x()[at],
                                        track.y()[at],
                                        body.inverseDepth(track, fits[n].nearness(), frame)
                                    };
                                })
                                .toList())
                        .filter(points -> points.size() >= FEWEST)
                        .mapToDouble(Bulge::of)
                        .average()
                        .orElse(0);
    }

    /**
     * How some points' inverse depths correlate with their closeness to the middle, once a plane is taken from both.
     */
    static double of(List<double[]> points) {
        double[] middle = Moments.of(points, 3).mean();
        List<double[]> offsets =
                points.stream().map(point -> Vectors.subtract(point, middle)).toList();
        SimpleMatrix plane = new SimpleMatrix(
                offsets.stream().map(p -> new double[] {1, p[0], p[1]}).toArray(double[][]::new));
        SimpleMatrix both = new SimpleMatrix(offsets.stream()
                .map(p -> new double[] {p[2], -p[0] * p[0] - p[1] * p[1]})
                .toArray(double[][]::new));
        SimpleMatrix left = both.minus(plane.mult(plane.pseudoInverse().mult(both)));
        SimpleMatrix products = left.transpose().mult(left);
        return products.get(0, 1) / Math.sqrt(1e-30 + products.get(0, 0) * products.get(1, 1));
    }
}
