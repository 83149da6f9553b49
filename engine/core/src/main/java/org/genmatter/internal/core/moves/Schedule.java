package org.genmatter.internal.core.moves;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.JointDensity;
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

    /** The moves at every depth. */
    public Stream<NamedMove> named() {
        return moves.stream()
                .flatMap(move -> move instanceof Schedule block ? block.named() : Stream.of((NamedMove) move));
    }

    @Override
    public State apply(State state, MoveContext frame, RandomKey key) {
        return run(state, frame, key, swept -> {});
    }

    /** Runs the schedule, and shows the observer the state after each sweep of its outermost blocks. */
    public State observed(State start, MoveContext frame, RandomKey key, Consumer<State> observer) {
        List<Move> watched = moves.stream()
                .<Move>map(move -> move instanceof Schedule block ? (s, f, k) -> block.run(s, f, k, observer) : move)
                .toList();
        return new Schedule(watched, firstSweep, repeat, keepBestEvery).apply(start, frame, key);
    }

    private State run(State start, MoveContext frame, RandomKey key, Consumer<State> observer) {
        State state = start;
        State best = start;
        double bestDensity = keepBestEvery > 0 ? JointDensity.of(frame.priors(), start) : 0;
        for (int sweep = firstSweep; sweep <= repeat; sweep++) {
            for (int i = 0; i < moves.size(); i++) {
                state = moves.get(i).apply(state, frame, key.child(sweep).child(i));
            }
            observer.accept(state);
            if (keepBestEvery > 0 && sweep % keepBestEvery == 0) {
                double density = JointDensity.of(frame.priors(), state);
                if (density > bestDensity) {
                    best = state;
                    bestDensity = density;
                }
            }
        }
        return keepBestEvery > 0 ? best : state;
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
