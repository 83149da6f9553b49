package org.genmatter.internal.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.TrackCosts;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Track;

/** An explanation that is being changed. */
final class Draft {
    private static final int FRESH_STEPS = 12;
    private static final int FRESH_TRACKS = 60;
    private static final int STEPS = 4;

    /** A fit of no more steps than that is one of a search's many, and so many tracks stand for all in it. */
    private static final int HASTY_TRACKS = 250;

    private static final int ROUNDS = 6;

    /** What a new body must save for each of its first tracks, in nats. */
    private static final double LEAST_PROMISE = 2;

    /** It gives up if so many more rounds like the last would not be enough. */
    private static final int HOPE = 4;

    /** A newborn body is given the rarity of one with so many tracks, so that it can grow. */
    private static final int NEWBORN = 20;

    /** A body is fitted again once this share of its tracks has changed. */
    private static final double STALE = 0.03;

    private final Density density;
    private final BodySolver solver;
    private final List<Body> bodies;
    private final List<double[]> costs;
    private int[] labels;
    private long work;

    /** The labels for which the bodies were last fitted. A body that awaits its fit has none. */
    private final List<int[]> fitted = new ArrayList<>();

    Draft(Density density, Explanation start) {
        this.density = density;
        solver = new BodySolver(density);
        bodies = new ArrayList<>(start.bodies());
        costs = new ArrayList<>(start.costs());
        labels = start.labels().clone();
        IntStream.range(0, bodies.size()).forEach(body -> fitted.add(start.members(body)));
    }

    /** What it has taken so far, in fits of a sighting. */
    long work() {
        return work;
    }

    int[] members(int body) {
        return Explanation.members(labels, body);
    }

    /** Gives some tracks to a body, which may be one past the last. */
    Draft give(int[] tracks, int body) {
        Arrays.stream(tracks).forEach(track -> labels[track] = body);
        return this;
    }

    /** Fits a body to some tracks from nothing, and keeps the best of some attempts. */
    Draft restart(int body, int[] tracks, int attempts, Draws draws) {
        return set(
                body,
                IntStream.range(0, attempts)
                        .mapToObj(attempt -> solve(
                                BodyStart.of(density.window(), tracks, body == 0, draws),
                                tracks,
                                FRESH_STEPS,
                                FRESH_TRACKS))
                        .min(Comparator.comparingDouble(BodySolver.Solved::cost))
                        .orElseThrow()
                        .body());
    }

    /**
     * The same for a further body, unless it does too little even for those tracks, which spares fitting all others.
     */
    Optional<Draft> bear(int[] tracks, Draws draws) {
        BodySolver.Solved solved =
                solve(BodyStart.of(density.window(), tracks, false, draws), tracks, FRESH_STEPS, FRESH_TRACKS);
        double gain = Arrays.stream(tracks)
                        .mapToDouble(track -> costs.get(labels[track])[track])
                        .sum()
                - solved.cost();
        return gain < LEAST_PROMISE * tracks.length ? Optional.empty() : Optional.of(set(bodies.size(), solved.body()));
    }

    /** Fits a body to its tracks from its present poses. */
    Draft refit(int body, int steps) {
        int[] members = members(body);
        set(
                body,
                solve(bodies.get(body), members, steps, steps > STEPS ? members.length : HASTY_TRACKS)
                        .body());
        fitted.set(body, members);
        return this;
    }

    /** Takes a body away. Its tracks go where they cost least. */
    Draft remove(int body) {
        bodies.remove(body);
        costs.remove(body);
        fitted.remove(body);
        Arrays.setAll(
                labels,
                track -> labels[track] != body
                        ? labels[track] - (labels[track] > body ? 1 : 0)
                        : Vectors.indexOfMax(
                                costs.stream().mapToDouble(own -> -own[track]).toArray()));
        return this;
    }

    /** Changes labels and poses in turn, until they rest or have no hope of getting below some total. */
    Explanation settle(Relabelling relabelling, double toBeat) {
        Explanation now = result();
        for (int round = 0; round < ROUNDS; round++) {
            work += 2L * labels.length * bodies.size();
            labels = relabelling.improve(
                    labels,
                    IntStream.range(0, bodies.size()).mapToObj(this::withRarity).toList());
            for (int body = bodies.size() - 1; body > 0; body--) {
                if (members(body).length < Patch.SMALLEST) {
                    remove(body);
                }
            }
            if (round == 0) {
                crownWidest();
            }
            IntStream.range(0, bodies.size()).filter(this::isStale).forEach(body -> refit(body, STEPS));
            double before = now.total();
            now = result();
            double gain = before - now.total();
            if (gain < 1 || (round > 0 && now.total() - HOPE * gain > toBeat)) {
                break;
            }
        }
        return now;
    }

    Explanation result() {
        return Explanation.of(bodies, costs, labels.clone(), density);
    }

    private BodySolver.Solved solve(Body start, int[] members, int steps, int mostTracks) {
        BodySolver.Solved solved = solver.solve(start, members, steps, mostTracks);
        work += solved.work();
        return solved;
    }

    /** A new body may have found the background, and left the world with an object. */
    private void crownWidest() {
        int widest = Vectors.indexOfMax(IntStream.range(0, bodies.size())
                .mapToObj(this::members)
                .mapToDouble(own -> own.length * Math.pow(density.window().radius(own), 4))
                .toArray());
        int[] former = members(0);
        if (widest > 0) {
            Body world = bodies.get(0);
            give(members(widest), 0).give(former, widest).borrow(0, bodies.get(widest), members(0));
            if (former.length < Patch.SMALLEST) {
                remove(widest);
            } else {
                borrow(widest, world, former);
            }
        }
    }

    private double[] withRarity(int body) {
        double rarity = density.rarity(Math.max(NEWBORN, members(body).length));
        return Arrays.stream(costs.get(body)).map(cost -> cost + rarity).toArray();
    }

    private boolean isStale(int body) {
        int[] old = fitted.get(body);
        long kept = Arrays.stream(old).filter(track -> labels[track] == body).count();
        return old.length + members(body).length - 2 * kept > STALE * old.length;
    }

    private Draft set(int index, Body body) {
        int[] all = IntStream.range(0, labels.length).toArray();
        work += density.window().sightings(all);
        double[] own = Arrays.stream(density.tracks().fit(body, all))
                .mapToDouble(TrackCosts.Fit::cost)
                .toArray();
        if (index == bodies.size()) {
            bodies.add(body);
            costs.add(own);
            fitted.add(new int[0]);
        } else {
            bodies.set(index, body);
            costs.set(index, own);
            fitted.set(index, new int[0]);
        }
        return this;
    }

    /** The motion of some body, as a start for some tracks and for the body at some index. */
    Draft borrow(int index, Body motion, int[] tracks) {
        TrackCosts.Fit[] fits = density.tracks().fit(motion, tracks);
        List<Track> own =
                Arrays.stream(tracks).mapToObj(density.window().tracks()::get).toList();
        double[] centre = Vectors.medians(IntStream.range(0, tracks.length)
                .mapToObj(n -> motion.place(own.get(n), Math.max(0.05, fits[n].nearness())))
                .toList());
        int frame = (int) Vectors.median(own.stream()
                .mapToDouble(track -> track.frames()[track.anchor()])
                .toArray());
        return set(
                index,
                solve(
                                motion.recentred(
                                        centre,
                                        frame,
                                        index == 0,
                                        density.window().isMeasured()),
                                tracks,
                                FRESH_STEPS,
                                FRESH_TRACKS)
                        .body());
    }
}
