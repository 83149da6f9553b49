package org.genmatter.internal.core.checks;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.kernel.ReferenceKernel;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.Moves;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.moves.SweepKernel;

/** What {@code doctor} asks of a kernel. */
public record KernelCheck(SweepKernel kernel) {
    private static final int POINTS = 10_000;
    private static final int PARTICLES = 100;
    private static final long TIMING_NANOS = 400_000_000;

    /** One move on some chains, against plain Java with the reference kernel. */
    public Difference against(String move, List<Chains.Start> starts) {
        Schedule once = new Schedule(List.of(Moves.installed().named(move)), 1, 1, 0);
        List<State> actual = Problem.run(kernel, once, starts);
        List<State> expected = Problem.run(new JavaSweep(new ReferenceKernel()), once, starts);
        return IntStream.range(0, starts.size())
                .mapToObj(chain -> Difference.between(actual.get(chain), expected.get(chain)))
                .reduce(Difference.NONE, Difference::or);
    }

    /** Ordinary particles, and fewer tiny ones far from the origin. */
    public static List<Chains.Start> problems() {
        return List.of(Problem.of(POINTS, PARTICLES, 0.2, 0), Problem.of(POINTS / 2, PARTICLES / 2, 0.01, 100));
    }

    /** How far a chain in a batch ends from the same chain alone, after some sweeps. */
    public Difference batchedAgainstAlone() {
        List<Chains.Start> starts = problems();
        return Difference.between(
                Problem.run(kernel, Problem.sweeps(5), starts).get(0),
                Problem.run(kernel, Problem.sweeps(5), starts.subList(0, 1)).get(0));
    }

    /** The least of a few timings of a sweep, in milliseconds for each chain, with its share of loading the frame. */
    public double milliseconds(int points, int particles, int chains, int sweeps) {
        List<Chains.Start> starts = Collections.nCopies(chains, Problem.of(points, particles, 0.1, 0));
        Schedule schedule = Problem.sweeps(sweeps);
        long least = Long.MAX_VALUE;
        for (long end = System.nanoTime() + TIMING_NANOS; least == Long.MAX_VALUE || System.nanoTime() < end; ) {
            long started = System.nanoTime();
            Problem.run(kernel, schedule, starts);
            least = Math.min(least, System.nanoTime() - started);
        }
        return least / 1e6 / chains / sweeps;
    }
}
