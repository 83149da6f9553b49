package org.genmatter.internal.core.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Unit vectors at roughly even spacing, from which the candidate grids are built. */
final class Directions {
    private Directions() {}

    /** Directions around the circle, a step in radians apart. */
    static List<double[]> circle(double step) {
        int count = Math.max(1, (int) Math.round(2 * Math.PI / step));
        return IntStream.range(0, count)
                .mapToObj(i -> new double[] {Math.cos(2 * Math.PI * i / count), Math.sin(2 * Math.PI * i / count)})
                .toList();
    }

    /** Directions within an angle of +z: rings a step apart, each with azimuths at most a step apart. */
    static List<double[]> cap(double maxAngle, double step) {
        List<double[]> directions = new ArrayList<>();
        for (int ring = 0; ring <= steps(maxAngle, step); ring++) {
            double sine = Math.sin(ring * step);
            int count = Math.max(1, (int) Math.ceil(2 * Math.PI * sine / step - 1e-9));
            for (int i = 0; i < count; i++) {
                double azimuth = 2 * Math.PI * i / count;
                directions.add(
                        new double[] {sine * Math.cos(azimuth), sine * Math.sin(azimuth), Math.cos(ring * step)});
            }
        }
        return directions;
    }

    /** The number of whole steps in a range, forgiving the rounding of decimal degrees. */
    static int steps(double range, double step) {
        return (int) Math.floor(range / step + 1e-9);
    }
}
