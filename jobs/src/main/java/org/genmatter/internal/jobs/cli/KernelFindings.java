package org.genmatter.internal.jobs.cli;

import java.util.List;
import java.util.Locale;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.checks.Difference;
import org.genmatter.internal.core.checks.KernelCheck;
import org.genmatter.internal.core.checks.Problem;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.SweepKernel;

/** The lines of {@code doctor} about the kernels. A finding that is bad news is thrown. */
final class KernelFindings {
    private static final double MOST_LABELS = 0.001;
    private static final double MOST_GAP = 1e-9;

    private KernelFindings() {}

    /** Each of the paper's moves, from one state and key, against the reference. */
    static String agreement(SweepKernel kernel) {
        List<Chains.Start> starts = KernelCheck.problems();
        Difference worst = Difference.NONE;
        for (String move : Problem.SWEEP) {
            Difference difference = new KernelCheck(kernel).against(move, starts);
            if (!(difference.labels() <= MOST_LABELS && difference.numbers() <= MOST_GAP)) {
                throw new BadInputException(
                        name(kernel) + " differs from the reference in " + move + ": " + describe(difference));
            }
            worst = worst.or(difference);
        }
        return name(kernel) + " agrees with the reference in all " + Problem.SWEEP.size() + " moves: "
                + describe(worst);
    }

    /** Rounding may depend on the batch, so a difference is reported and is no failure. */
    static String batching(SweepKernel kernel) {
        return "a chain in a batch, against itself alone after 5 sweeps: "
                + describe(new KernelCheck(kernel).batchedAgainstAlone());
    }

    /** A sweep's time for each chain, under both kernels. */
    static String timing(SweepKernel java, SweepKernel tensors, int points, int particles, int chains) {
        int sweeps = tensors.device().equals("cpu") ? 2 : 20;
        return String.format(
                Locale.ROOT,
                "%,7d points, %3d particles, %2d chains: %7.2f ms a chain under %s, %7.2f under %s",
                points,
                particles,
                chains,
                new KernelCheck(tensors).milliseconds(points, particles, chains, sweeps),
                name(tensors),
                new KernelCheck(java).milliseconds(points, particles, 1, sweeps),
                java.name());
    }

    static String name(SweepKernel kernel) {
        return kernel.name() + " on " + kernel.device();
    }

    private static String describe(Difference difference) {
        return String.format(
                Locale.ROOT,
                "%.3f%% of the labels differ, and numbers by at most %.0e",
                100 * difference.labels(),
                difference.numbers());
    }
}
