package org.genmatter.internal.core.model;

import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.core.checks.Problem;
import org.genmatter.internal.core.kernel.ReferenceKernel;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.moves.MoveContext;
import org.genmatter.internal.core.moves.Moves;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.paper.RotationGrid;
import org.genmatter.internal.core.paper.TranslationGrid;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;

/** Small models and scenes for tests. */
public final class Fixtures {
    public static final List<String> SWEEP = Problem.SWEEP.stream()
            .map(move -> move.replace("-with-outliers", ""))
            .toList();

    /** The core's tests have no networks on their class path. */
    public static final List<String> PRESETS_WITHOUT_NETWORKS =
            Presets.NAMES.stream().filter(name -> !name.equals("precise")).toList();

    public static final Moves MOVES = Moves.installed();

    private Fixtures() {}

    /** Broad, overlapping components and large turns, so that a chain mixes and every term matters. */
    public static Priors mixing(int d) {
        return new Priors(
                2,
                1.5,
                new Priors.Normal(Arrays.copyOf(new double[] {0.5, -1, 2}, d), 1),
                wishart(d, 1, 8),
                wishart(d, 1.5, 9),
                wishart(d, 1, 7),
                0.6,
                RotationGrid.full(d, 1.2, 0.6, 1),
                TranslationGrid.of(d, 2, 3, Math.PI / 2, 1.5),
                new Priors.Features(new double[] {1, -1}, new double[] {0.5, 2}, 1.5),
                Outliers.NONE);
    }

    public static Priors.InverseWishart wishart(int d, double mean, double degrees) {
        double[] scale = Matrices.diagonal(d, mean * (degrees - d - 1));
        scale[1] = 0.3 * scale[0];
        scale[d] = scale[1];
        return new Priors.InverseWishart(Covariance.of(scale), degrees);
    }

    /**
     * Particles of the given width, scattered over a given range about a point at the given distance from the origin.
     */
    public static Priors scattered(int d, double width, double range, double distance) {
        double[] centre = new double[d];
        Arrays.fill(centre, distance);
        return new Priors(
                5,
                5,
                new Priors.Normal(centre, range * range),
                wishart(d, range * range, 20),
                wishart(d, width * width, 12),
                wishart(d, 0.01, 12),
                0.01,
                RotationGrid.full(d, 0.02, 0.01, 1),
                TranslationGrid.of(d, 0.3, 4, 0.5, 0.2),
                new Priors.Features(new double[3], new double[] {1, 1, 1}, 0.5),
                Outliers.of(0.1, 2, 3));
    }

    public static MoveContext frame(Priors priors, Points points) {
        return new MoveContext(priors, Guards.NONE, points, new ReferenceKernel().load(points));
    }

    public static Settings settings(String preset, String benchmark, String... assignments) {
        return Presets.resolve(
                preset,
                benchmark,
                Arrays.stream(assignments)
                        .map(text -> Presets.assignment(text, "test"))
                        .toList());
    }
}
