package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;

/**
 * Looks for a window's most probable explanation. A move is kept if the total cost is lower once labels and poses have
 * settled. It draws no samples.
 */
final class SceneSearch {
    private static final int POLISH = 12;
    private static final double TRIED = 0.25;
    private static final int FIRST_ATTEMPTS = 8;

    /** Gains below this, in nats, plus this share of the cost, do not renew the search's patience. */
    private static final double WORTHWHILE = 10;

    private static final double WORTHWHILE_SHARE = 0.002;

    /**
     * A unit of patience is so many fits of a sighting, or so many moves. The whole search may take this many times the
     * patience.
     */
    private static final long WORK = 100_000;

    private static final long MOST_TRIES = 3L;
    private static final int MOST_WORK = 3;

    private final Density density;
    private final Relabelling relabelling;
    private final Draws draws;

    /** For each track, what its cost is divided by when a birth is placed, less one. */
    private final double[] tried;

    private final List<Function<Explanation, Optional<Draft>>> moves = List.of(
            this::split,
            this::birth,
            this::birth,
            this::birth,
            this::split,
            this::separate,
            this::restart,
            this::merge);

    SceneSearch(Density density, Draws draws) {
        this.density = density;
        this.draws = draws;
        tried = new double[density.window().size()];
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

    /**
     * The entries of {@link #moves} take turns so that each gets an equal share of the work. It goes on until some work
     * in a row has gained little.
     */
    Explanation improve(Explanation start, int patience) {
        Explanation best = start;
        double[] credit = new double[moves.size()];

        long allowed = patience * WORK;
        for (long wasted = 0, total = 0, failures = 0;
                wasted < allowed && total < MOST_WORK * allowed && failures < MOST_TRIES * patience;
                failures++) {
            double toBeat = best.total();
            int move = Vectors.indexOfMax(credit);
            Optional<Draft> draft = moves.get(move).apply(best);
            Optional<Explanation> better =
                    draft.map(changed -> changed.settle(relabelling, toBeat)).filter(next -> next.total() < toBeat);
            long work = draft.map(Draft::work).orElse(WORK / 4);
            credit[move] -= work;
            wasted += work;
            total += work;

            best = better.orElse(best);
            if (toBeat - best.total() > WORTHWHILE + WORTHWHILE_SHARE * toBeat) {
                wasted = 0;
                failures = -1;
            }
        }
        Draft draft = new Draft(density, best);
        IntStream.range(0, best.bodies().size()).forEach(body -> draft.refit(body, POLISH));
        return draft.settle(relabelling, best.total());
    }

    /** A new body, where neighbouring tracks are badly explained, and less likely where one has been tried. */
    private Optional<Draft> birth(Explanation now) {
        double[] costs = IntStream.range(0, tried.length)
                .mapToDouble(track -> now.costs().get(now.labels()[track])[track])
                .toArray();
        int seed = draws.weighted(IntStream.range(0, tried.length)
                .mapToDouble(track -> 1e-9
                        + Math.pow(
                                Math.min(
                                                costs[track],
                                                Arrays.stream(density.bonds().others()[track])
                                                        .mapToDouble(other -> costs[other])
                                                        .average()
                                                        .orElse(0))
                                        / (1 + tried[track]),
                                5))
                .toArray());
        return patch(now, seed, (int) Math.exp(draws.uniform(Math.log(8), Math.log(60))))
                .flatMap(tracks -> {
                    Arrays.stream(tracks).forEach(track -> tried[track] += TRIED);
                    return new Draft(density, now).bear(tracks, draws);
                });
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
                            now.bodies().get(body),
                            IntStream.of(now.members(body))
                                    .filter(track -> Arrays.binarySearch(tracks, track) < 0)
                                    .toArray());
                });
    }

    /** A body other than the world gives up one of its pieces, or else a part, and both start afresh. */
    private Optional<Draft> separate(Explanation now) {
        if (now.bodies().size() < 2) {
            return Optional.empty();
        }
        int body = 1 + draws.index(now.bodies().size() - 1);
        int added = now.bodies().size();
        List<int[]> pieces = Neighbours.patches(density.bonds().others(), Arrays.stream(now.members(body))).stream()
                .filter(piece -> piece.length >= Patch.SMALLEST)
                .toList();
        int[] own = now.members(body);
        return (pieces.size() > 1
                        ? Optional.of(pieces.get(1 + draws.index(pieces.size() - 1)))
                        : own.length == 0
                                ? Optional.<int[]>empty()
                                : patch(now, own[draws.index(own.length)], (int) (own.length * draws.uniform(0.3, 1))))
                .map(tracks -> {
                    Draft draft = new Draft(density, now).give(tracks, added).restart(added, tracks, 2, draws);
                    return draft.restart(body, draft.members(body), 2, draws);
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
        // Both count alike at first, or a small body's tracks would only be outliers of the large one.
        int[] own = now.members(gone);
        int[] theirs = now.members(heir);
        int[] both = IntStream.concat(
                        Arrays.stream(own),
                        IntStream.range(0, Math.min(own.length, theirs.length))
                                .map(n -> theirs[n * theirs.length / Math.min(own.length, theirs.length)]))
                .toArray();
        return Optional.of(begin(draft, heir, now.bodies().get(draws.uniform() < 0.7 ? heir : gone), both)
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

    /** Fits a body first to some tracks, from some motion or from nothing, and then to its own. */
    private Draft begin(Draft draft, int body, Body motion, int[] tracks) {
        return (draws.uniform() < 0.6 ? draft.borrow(body, motion, tracks) : draft.restart(body, tracks, 1, draws))
                .refit(body, 4);
    }

    private Optional<int[]> patch(Explanation now, int seed, int most) {
        return Optional.of(Patch.around(seed, most, now.labels(), density.bonds()))
                .filter(tracks -> tracks.length >= Patch.SMALLEST);
    }
}
