package org.genmatter.internal.core.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.settings.ScheduleEntry;

/**
 * Moves in order, read from configuration. An entry is a move's name, or a block {@code {repeat, moves}} of further
 * entries. With {@code keep-best-every = n}, a block ends on the state of highest joint density among sweeps 0, n, 2n…
 *
 * @param firstSweep sweeps before this one could not change the result, and are skipped
 */
public record Schedule(List<Move> moves, int firstSweep, int repeat, int keepBestEvery) implements Move {
    /** The schedule of some entries, without the moves that are not wanted. */
    public static Schedule of(List<ScheduleEntry> entries, Moves known, Predicate<NamedMove> wanted) {
        return of(new ScheduleEntry.Block(entries, 1, 0), known, wanted);
    }

    /** Whether some move, at any depth, has a trait. */
    public boolean has(NamedMove.Trait trait) {
        return named().anyMatch(move -> move.traits().contains(trait));
    }

    /** The named moves at every depth. */
    public Stream<NamedMove> named() {
        return steps().filter(NamedMove.class::isInstance).map(NamedMove.class::cast);
    }

    /** The moves at every depth. */
    public Stream<Move> steps() {
        return moves.stream().flatMap(move -> move instanceof Schedule block ? block.steps() : Stream.of(move));
    }

    @Override
    public State apply(State state, MoveContext frame, RandomKey key) {
        Chains one = new JavaChains(List.of(state), List.of(frame));
        run(one, new RandomKey[] {key}, false);
        return one.state(0);
    }

    /**
     * Runs the schedule on some chains, each with its key.
     *
     * @param noting whether they note their densities after each sweep of the outermost blocks
     */
    public void run(Chains chains, RandomKey[] keys, boolean noting) {
        run(chains, keys, 0, noting ? 1 : -1);
    }

    private void run(Chains chains, RandomKey[] keys, int depth, int notedDepth) {
        Chains.Best best = keepBestEvery > 0 ? chains.keepBest(this) : null;
        for (int sweep = firstSweep; sweep <= repeat; sweep++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The sampler was interrupted");
            }
            RandomKey[] sweepKeys = children(keys, sweep);
            for (int i = 0; i < moves.size(); i++) {
                if (moves.get(i) instanceof Schedule block) {
                    block.run(chains, children(sweepKeys, i), depth + 1, notedDepth);
                } else {
                    chains.apply(moves.get(i), children(sweepKeys, i));
                }
            }
            if (depth == notedDepth) {
                chains.noteDensities();
            }
            if (best != null && sweep % keepBestEvery == 0) {
                best.offer();
            }
        }
        if (best != null) {
            best.restore();
        }
    }

    private static RandomKey[] children(RandomKey[] keys, int index) {
        RandomKey[] children = new RandomKey[keys.length];
        Arrays.setAll(children, chain -> keys[chain].child(index));
        return children;
    }

    private static Schedule of(ScheduleEntry.Block block, Moves known, Predicate<NamedMove> wanted) {
        List<Move> moves = new ArrayList<>();
        for (ScheduleEntry entry : block.entries()) {
            if (entry instanceof ScheduleEntry.Block inner) {
                moves.add(of(inner, known, wanted));
            } else {
                Optional.of(known.named(((ScheduleEntry.Named) entry).move()))
                        .filter(wanted)
                        .ifPresent(moves::add);
            }
        }
        boolean onlyLastMatters = moves.size() == 1
                && moves.get(0) instanceof NamedMove move
                && move.traits().contains(NamedMove.Trait.DRAWS_AFRESH)
                && block.keepBestEvery() == 0;
        return new Schedule(
                List.copyOf(moves),
                onlyLastMatters ? Math.max(1, block.repeat()) : 1,
                block.repeat(),
                block.keepBestEvery());
    }
}
