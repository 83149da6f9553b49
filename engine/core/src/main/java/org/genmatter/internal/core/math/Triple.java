package org.genmatter.internal.core.math;

/**
 * A vector of three numbers, or of two and a zero. Unlike an array, it costs nothing where it does not outlive a
 * method.
 */
public record Triple(double x, double y, double z) {
    public static Triple of(double[] vector) {
        return new Triple(vector[0], vector[1], vector.length == 2 ? 0 : vector[2]);
    }

    public Triple plus(Triple other) {
        return new Triple(x + other.x, y + other.y, z + other.z);
    }

    public Triple minus(Triple other) {
        return new Triple(x - other.x, y - other.y, z - other.z);
    }

    /** A 2x2 or 3x3 matrix times this vector. */
    public Triple times(double[] m) {
        boolean flat = m.length == 4;
        return new Triple(
                m[0] * x + m[1] * y + (flat ? 0 : m[2] * z),
                flat ? m[2] * x + m[3] * y : m[3] * x + m[4] * y + m[5] * z,
                flat ? 0 : m[6] * x + m[7] * y + m[8] * z);
    }

    public double squaredLength() {
        return x * x + y * y + z * z;
    }

    public double[] toArray(int dimensions) {
        return dimensions == 2 ? new double[] {x, y} : new double[] {x, y, z};
    }
}
