package org.genmatter.internal.core.checks;

import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.Move;
import org.genmatter.internal.core.moves.Moves;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.paper.RotationGrid;
import org.genmatter.internal.core.paper.TranslationGrid;

/** Chains to check or to time, on points that were drawn from the model. */
public final class Problem {
    /** The paper's sweep. */
    public static final List<String> SWEEP = List.of(
            "assign-full-with-outliers",
            "particle-weights",
            "particle-means",
            "particle-covariances",
            "particle-velocities",
            "particle-velocity-covariances",
            "particle-features",
            "cluster-memberships",
            "cluster-weights",
            "cluster-means",
            "cluster-covariances",
            "cluster-rotations",
            "cluster-translations");

    private static final Guards GUARDS = new Guards(3, 1e-6, 1e3, true);

    private Problem() {}

    /** Particles of some width, about a place at some distance from the origin. */
    public static Chains.Start of(int points, int particles, double width, double distance) {
        Priors priors = new Priors(
                5,
                5,
                new Priors.Normal(new double[] {distance, distance, distance}, 1),
                about(1),
                about(width * width),
                about(0.01),
                0.01,
                RotationGrid.full(3, 0.1, 0.01, 1),
                TranslationGrid.of(3, 0.3, 15, 0.25, 0.2),
                new Priors.Features(new double[3], new double[] {1, 1, 1}, 0.5),
                Outliers.of(0.1, 2, 3));
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 4, particles, points, RandomKey.of(0));
        return new Chains.Start(State.of(scene), priors, GUARDS, scene.points());
    }

    /** So many of the paper's sweeps, which keep the best. */
    public static Schedule sweeps(int count) {
        Moves moves = Moves.installed();
        return new Schedule(SWEEP.stream().<Move>map(moves::named).toList(), 1, count, 1);
    }

    /** Runs a schedule on some chains, with the keys of the seeds from zero, and waits for the result. */
    public static List<State> run(SweepKernel kernel, Schedule schedule, List<Chains.Start> starts) {
        Chains chains = kernel.open(starts);
        schedule.run(
                chains,
                IntStream.range(0, starts.size()).mapToObj(RandomKey::of).toArray(RandomKey[]::new),
                false);
        return IntStream.range(0, starts.size()).mapToObj(chains::state).toList();
    }

    private static Priors.InverseWishart about(double variance) {
        return new Priors.InverseWishart(Covariance.isotropic(3, 8 * variance), 12);
    }
}
