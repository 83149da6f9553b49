package org.genmatter.internal.moves;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.JointDensity;
import org.genmatter.internal.model.State;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.settings.Spelling;

/**
 * Moves in order, read from configuration. An entry is a move's name, or a block {@code {repeat, moves}} of further
 * entries. With {@code keep-best-every = n}, a block ends on the state of highest joint density among sweeps 0, n, 2n…
 *
 * @param firstSweep sweeps before this one could not change the result, and are skipped
 */
public record Schedule(List<Move> moves, int firstSweep, int repeat, int keepBestEvery) implements Move {
    private static final Set<String> BLOCK_KEYS = Set.of("repeat", "moves", "keep-best-every");

    /** Reads the schedule at a key, leaving out the moves that are not wanted. */
    public static Schedule from(Settings settings, String key, Predicate<String> wanted) {
        return new Schedule(entries(settings, key, wanted), 1, 1, 0);
    }

    /** Whether some move, at any depth, has such a name. */
    public boolean hasAny(Predicate<String> name) {
        return Moves.names().stream().filter(name).map(Moves::named).anyMatch(this::has);
    }

    private boolean has(Move sought) {
        return moves.stream()
                .anyMatch(move -> move instanceof Schedule block ? block.has(sought) : move.equals(sought));
    }

    @Override
    public State apply(State state, Frame frame, RandomKey key) {
        return run(state, frame, key, swept -> {});
    }

    /** Runs the schedule, and shows the observer the state after each sweep of its outermost blocks. */
    public State observed(State start, Frame frame, RandomKey key, Consumer<State> observer) {
        List<Move> watched = moves.stream()
                .<Move>map(move -> move instanceof Schedule block ? (s, f, k) -> block.run(s, f, k, observer) : move)
                .toList();
        return new Schedule(watched, firstSweep, repeat, keepBestEvery).apply(start, frame, key);
    }

    private State run(State start, Frame frame, RandomKey key, Consumer<State> observer) {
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

    private static List<Move> entries(Settings settings, String key, Predicate<String> wanted) {
        if (!(settings.config().getValue(key) instanceof ConfigList entries)) {
            throw settings.refusal(key, "a list of moves");
        }
        List<Move> moves = new ArrayList<>();
        for (ConfigValue entry : entries) {
            if (entry instanceof ConfigObject block) {
                moves.add(block(block.toConfig(), wanted));
            } else if (wanted.test(String.valueOf(entry.unwrapped()))) {
                moves.add(Moves.named(String.valueOf(entry.unwrapped())));
            }
        }
        return List.copyOf(moves);
    }

    private static Schedule block(Config config, Predicate<String> wanted) {
        for (String name : config.root().keySet()) {
            if (!BLOCK_KEYS.contains(name)) {
                throw new BadInputException(
                        config.origin().description() + ": " + Spelling.unknown("key", name, BLOCK_KEYS));
            }
        }
        Settings block = new Settings(config.withFallback(ConfigFactory.parseMap(
                Map.of("repeat", 1, "keep-best-every", 0, "moves", ""),
                config.origin().description())));
        List<Move> moves = entries(block, "moves", wanted);
        int repeat = block.integer("repeat", 0, 1_000_000);
        int keepBestEvery = block.integer("keep-best-every", 0, 1_000_000);
        boolean onlyLastMatters = moves.size() == 1 && Moves.forgetsItsBlock(moves.get(0)) && keepBestEvery == 0;
        return new Schedule(moves, onlyLastMatters ? Math.max(1, repeat) : 1, repeat, keepBestEvery);
    }
}
