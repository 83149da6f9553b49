package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.List;

/**
 * A particle of an earlier frame, at the place in the image where it should be now.
 *
 * @param belief its probability of each label
 * @param moving the probability that it moved against the background
 * @param carrier the label whose motion carries it along
 * @param weight how much it counts
 * @param founder whether it is from its object's first frame, and so is never forgotten
 */
public record Exemplar(
        double x,
        double y,
        double area,
        float[] features,
        double[] belief,
        double moving,
        int object,
        int carrier,
        int frame,
        double weight,
        boolean founder)
        implements Serializable {

    /** One that only says how likely a look is to move, as its belief in the label 1. */
    public static Exemplar vote(double[] place, double area, float[] look, double moving) {
        return new Exemplar(
                place[0], place[1], area, look, new double[] {1 - moving, moving}, moving, 0, 0, 0, area, false);
    }

    /** This one as such a vote. */
    public Exemplar asVote() {
        return vote(new double[] {x, y}, area, features, moving);
    }

    public static double[] centroid(List<Exemplar> exemplars) {
        double[] sums = new double[3];
        for (Exemplar exemplar : exemplars) {
            sums[0] += exemplar.area * exemplar.x;
            sums[1] += exemplar.area * exemplar.y;
            sums[2] += exemplar.area;
        }
        return new double[] {sums[0] / sums[2], sums[1] / sums[2]};
    }

    public Exemplar movedBy(double[] shift) {
        return new Exemplar(
                x + shift[0], y + shift[1], area, features, belief, moving, object, carrier, frame, weight, founder);
    }

    public Exemplar withBelief(double[] value) {
        return new Exemplar(x, y, area, features, value, moving, object, carrier, frame, weight, founder);
    }

    /** The root mean squared distance of some exemplars' area from their centroid, in an image of some side. */
    public static double spread(List<Exemplar> exemplars, double side) {
        double[] centre = centroid(exemplars);
        double squares = 0;
        double total = 0;
        for (Exemplar one : exemplars) {
            squares += one.area
                    * (Math.pow(one.x - centre[0], 2) + Math.pow(one.y - centre[1], 2) + one.area * side * side / 6);
            total += one.area;
        }
        return Math.sqrt(squares / total);
    }
}
