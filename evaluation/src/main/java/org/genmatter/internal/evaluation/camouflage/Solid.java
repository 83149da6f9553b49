package org.genmatter.internal.evaluation.camouflage;

import java.util.List;

/** Twenty shapes within a sphere of radius 1.3, each given by a lower bound on the distance to its surface. */
@FunctionalInterface
interface Solid {
    List<Solid> ALL = List.of(
            (x, y, z) -> length(x, y, z) - 0.9,
            (x, y, z) -> box(x, y, z, 0.7, 0.7, 0.7),
            (x, y, z) -> ring(x, y, z, 0.8) - 0.36,
            (x, y, z) -> Math.max(length(x, 0, z) - 0.65, Math.abs(y) - 0.9),
            (x, y, z) -> Math.max(0.87 * length(x, 0, z) + 0.5 * y - 0.5, -y - 0.65),
            (x, y, z) -> rod(x, y, z, 0.65) - 0.55,
            (x, y, z) -> (Math.abs(x) + Math.abs(y) + Math.abs(z) - 1.25) * 0.577,
            (x, y, z) -> 0.55 * (length(x / 1.2, y / 0.8, z / 0.55) - 1),
            (x, y, z) -> Math.min(length(Math.abs(x) - 0.7, y, z) - 0.55, rod(x, y, z, 0.7) - 0.25),
            (x, y, z) -> Math.min(rod(x, y, z, 0.85), Math.min(rod(y, x, z, 0.85), rod(z, x, y, 0.85))) - 0.36,
            (x, y, z) -> Math.min(box(x + 0.4, y, z, 0.35, 0.85, 0.4), box(x, y + 0.5, z, 0.75, 0.35, 0.4)),
            (x, y, z) -> Math.min(box(x, y - 0.45, z, 0.95, 0.33, 0.4), box(x, y, z, 0.33, 0.9, 0.4)),
            (x, y, z) -> (Math.max(Math.abs(x + y) - z, Math.abs(x - y) + z) - 0.74) * 0.577,
            (x, y, z) -> Math.max(0.8 * Math.max(Math.abs(x), Math.abs(z)) + 0.6 * y - 0.4, -y - 0.45),
            (x, y, z) ->
                    Math.max(Math.max(0.866 * Math.abs(x) + 0.5 * Math.abs(y), Math.abs(y)) - 0.85, Math.abs(z) - 0.5),
            (x, y, z) -> Math.min(length(x, y + 0.4, z) - 0.72, length(x, y - 0.62, z) - 0.5),
            (x, y, z) -> Math.max(Math.abs(length(x, y, z) - 0.85) - 0.17, y - 0.35),
            (x, y, z) -> Math.min(Math.max(length(x, y, z) - 1, -y), rod(y + 0.4, x, z, 0.45) - 0.33),
            (x, y, z) -> Math.min(ring(x + 0.4, y, z, 0.58), ring(x - 0.4, z, y, 0.58)) - 0.28,
            (x, y, z) -> 0.5 * (length(x, y, z) - 0.88 - 0.25 * Math.sin(4 * x) * Math.sin(4 * y) * Math.sin(4 * z)));

    double distance(double x, double y, double z);

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double box(double x, double y, double z, double width, double height, double depth) {
        return Math.max(Math.abs(x) - width, Math.max(Math.abs(y) - height, Math.abs(z) - depth));
    }

    private static double ring(double x, double y, double z, double radius) {
        return length(length(x, y, 0) - radius, 0, z);
    }

    private static double rod(double along, double y, double z, double half) {
        return length(Math.max(0, Math.abs(along) - half), y, z);
    }
}
