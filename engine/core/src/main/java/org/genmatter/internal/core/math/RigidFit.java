package org.genmatter.internal.core.math;

/** The least-squares rigid motion of some points, x + v ≈ R (x − centre) + centre + t (Kabsch). */
public record RigidFit(double[] rotation, double[] translation) {
    /**
     * Fits the listed points, whose columns are the position axes and then the velocity axes. No points give no motion.
     */
    public static RigidFit of(float[][] columns, int[] members, double[] centre) {
        int d = centre.length;
        double[] offset = new double[d];
        double[] moved = new double[d];
        double[] cross = new double[d * d];
        for (int n : members) {
            for (int i = 0; i < d; i++) {
                double target = columns[i][n] - centre[i] + columns[d + i][n];
                offset[i] += (columns[i][n] - centre[i]) / members.length;
                moved[i] += target / members.length;
                for (int j = 0; j < d; j++) {
                    cross[i * d + j] += target * (columns[j][n] - centre[j]);
                }
            }
        }
        double[] rotation =
                Matrices.nearestRotation(Vectors.addScaled(cross, -members.length, Matrices.outer(moved, offset)));
        return new RigidFit(rotation, Vectors.subtract(moved, Matrices.apply(rotation, offset)));
    }
}
