package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.scene.Body;

/**
 * Looks for a window's most probable explanation. A move is kept if the total cost is lower once labels and poses have
 * settled. It draws no samples.
 */
final class SceneSearch {
    private static final int POLISH = 12;
    private static final int FIRST_ATTEMPTS = 3;

    /** Gains below this, in nats, do not renew the search's patience. */
    private static final double WORTHWHILE = 10;

    private final Density density;
    private final Relabelling relabelling;
    private final Draws draws;

    /** In the order in which they are tried, over and over. */
    private final List<Function<Explanation, Optional<Draft>>> moves = List.of(
            this::birth,
            this::split,
            this::restart,
            this::birth,
            this::merge,
            this::split,
            this::newWorld,
            this::merge);

    SceneSearch(Density density, Draws draws) {
        this.density = density;
        this.draws = draws;
        relabelling = new Relabelling(density.bonds());
    }

    /** Fits bodies to some labels, which count from zero without gaps. */
    Explanation from(int[] labels) {
        Explanation empty = new Explanation(List.of(), List.of(), labels, 0);
        Draft draft = new Draft(density, empty);
        for (int body = 0; body <= Arrays.stream(labels).max().orElse(0); body++) {
            // Where every track was on a body before, the world starts from all of them.
            int[] members = empty.members(body);
            draft.restart(
                            body,
                            members.length > 0
                                    ? members
                                    : IntStream.range(0, labels.length).toArray(),
                            FIRST_ATTEMPTS,
                            draws)
                    .refit(body, POLISH);
        }
        return draft.settle(relabelling, Double.POSITIVE_INFINITY);
    }

    /** Goes on until so many moves in a row have gained little. */
    Explanation improve(Explanation start, int patience) {
        Explanation best = start;
        for (int move = 0, failures = 0; failures < patience; move++, failures++) {
            double toBeat = best.total();

            Optional<Explanation> better = moves.get(move % moves.size())
                    .apply(best)
                    .map(draft -> draft.settle(relabelling, toBeat))
                    .filter(next -> next.total() < toBeat);
            if (better.isPresent()) {
                Draft draft = new Draft(density, better.get());
                IntStream.range(0, better.get().bodies().size()).forEach(body -> draft.refit(body, POLISH));
                best = draft.settle(relabelling, toBeat);
                failures = toBeat - best.total() > WORTHWHILE ? -1 : failures;
            }
        }
        return best;
    }

    /** A new body, around a track that is badly explained. */
    private Optional<Draft> birth(Explanation now) {
        int seed = draws.weighted(IntStream.range(0, now.labels().length)
                .mapToDouble(track -> 1e-9 + Math.pow(now.costs().get(now.labels()[track])[track], 2))
                .toArray());
        return patch(now, seed, (int) Math.exp(draws.uniform(Math.log(8), Math.log(60))))
                .map(tracks -> new Draft(density, now).restart(now.bodies().size(), tracks, 1, draws));
    }

    /** A body's tracks in two parts, which are both fitted anew. */
    private Optional<Draft> split(Explanation now) {
        int seed = draws.index(now.labels().length);
        int body = now.labels()[seed];
        int added = now.bodies().size();
        return patch(now, seed, (int) (now.members(body).length * draws.uniform(0.2, 1)))
                .map(tracks -> {
                    return begin(
                            new Draft(density, now).give(tracks, added).restart(added, tracks, 1, draws),
                            body,
                            now.bodies().get(body));
                });
    }

    /** Other poses for one body, which may have been turned inside out. */
    private Optional<Draft> restart(Explanation now) {
        int body = draws.index(now.bodies().size());
        return Optional.of(now.members(body))
                .filter(tracks -> tracks.length >= Patch.SMALLEST)
                .map(tracks ->
                        new Draft(density, now).restart(body, tracks, 1, draws).refit(body, 4));
    }

    /** Two bodies become one, or a body joins the world. */
    private Optional<Draft> merge(Explanation now) {
        if (now.bodies().size() < 2) {
            return Optional.empty();
        }
        int gone = 1 + draws.index(now.bodies().size() - 1);
        int heir = akin(now, gone);
        Draft draft = new Draft(density, now).give(now.members(gone), heir);
        return Optional.of(begin(draft, heir, now.bodies().get(draws.uniform() < 0.7 ? heir : gone))
                .remove(gone));
    }

    /** Another body, and more likely one whose motion suits this one's tracks or the other way round. */
    private int akin(Explanation now, int body) {
        return draws.categorical(IntStream.range(0, now.bodies().size())
                .mapToDouble(other -> other == body
                        ? Double.NEGATIVE_INFINITY
                        : -Math.min(gap(now, body, other), gap(now, other, body)) / 5)
                .toArray());
    }

    private static double gap(Explanation now, int from, int to) {
        return Arrays.stream(now.members(from))
                .mapToDouble(track -> now.costs().get(to)[track] - now.costs().get(from)[track])
                .average()
                .orElse(0);
    }

    /** Fits a body to its tracks, from some motion or from nothing. */
    private Draft begin(Draft draft, int body, Body motion) {
        int[] tracks = draft.members(body);
        return (draws.uniform() < 0.6 ? draft.borrow(body, motion, tracks) : draft.restart(body, tracks, 1, draws))
                .refit(body, 4);
    }

    /** One body or two become the world, and the world becomes a body. */
    private Optional<Draft> newWorld(Explanation now) {
        if (now.bodies().size() < 2) {
            return Optional.empty();
        }
        int body = 1
                + draws.weighted(IntStream.range(1, now.bodies().size())
                        .mapToDouble(other -> now.members(other).length)
                        .toArray());
        int second = akin(now, body);
        Draft draft = new Draft(density, now).give(now.members(body), 0).give(now.members(0), body);
        boolean both = second > 0 && draws.uniform() < 0.5;
        begin(both ? draft.give(now.members(second), 0) : draft, 0, now.bodies().get(body));
        if (now.members(0).length >= Patch.SMALLEST) {
            begin(draft, body, now.bodies().get(0));
        }
        return Optional.of(both ? draft.remove(second) : draft);
    }

    private Optional<int[]> patch(Explanation now, int seed, int most) {
        return Optional.of(Patch.around(seed, most, now.labels(), density.bonds()))
                .filter(tracks -> tracks.length >= Patch.SMALLEST);
    }
}
