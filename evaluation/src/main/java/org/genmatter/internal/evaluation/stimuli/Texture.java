package org.genmatter.internal.evaluation.stimuli;

import java.util.List;
import org.genmatter.internal.core.math.RandomKey;

/** Seven grey patterns that fill space, from zero to one, so that any surface cut from one looks like any other. */
@FunctionalInterface
public interface Texture {
    List<Texture> ALL = List.of(
            (x, y, z) -> noise(x, y, z, 18),
            (x, y, z) -> 0.5
                    + 0.7 * (noise(x, y, z, 4) - 0.5)
                    + 0.6 * (noise(x, y, z, 10) - 0.5)
                    + 0.5 * (noise(x, y, z, 24) - 0.5),
            (x, y, z) -> noise(x, y, z, 7),
            (x, y, z) -> 0.5 + 8 * (noise(x, y, z, 11) - 0.5),
            (x, y, z) -> 0.5 + 0.5 * Math.sin(16 * noise(x, y, z, 5)),
            (x, y, z) -> 0.15 + 5 * Math.max(0, noise(x, y, z, 15) - 0.58),
            (x, y, z) -> 0.5 + 0.3 * (noise(x, y, z, 9) + noise(x, y, z, 21) - 1));

    double at(double x, double y, double z);

    /**
     * Smoothly interpolated random values on a lattice, which is tilted so that no plane of the scene lines up with it.
     */
    static double noise(double x, double y, double z, double frequency) {
        double[] at = {
            frequency * (2 * x + 2 * y - z) / 3,
            frequency * (2 * y + 2 * z - x) / 3,
            frequency * (2 * z + 2 * x - y) / 3
        };
        int cell = 0;
        int[] strides = {1, 1021, 1021 * 1031};
        for (int axis = 0; axis < 3; axis++) {
            double floor = Math.floor(at[axis]);
            double share = at[axis] - floor;
            cell += strides[axis] * (int) floor;
            at[axis] = share * share * (3 - 2 * share);
        }
        RandomKey lattice = new RandomKey((long) frequency);
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            int i = corner & 1;
            int j = corner >> 1 & 1;
            int k = corner >> 2;
            sum += lattice.uniform(cell + i + j * strides[1] + k * strides[2])
                    * (i == 1 ? at[0] : 1 - at[0])
                    * (j == 1 ? at[1] : 1 - at[1])
                    * (k == 1 ? at[2] : 1 - at[2]);
        }
        return sum;
    }
}
