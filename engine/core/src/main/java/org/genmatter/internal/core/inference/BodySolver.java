package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.genmatter.internal.core.factors.Bulge;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.NormalEquations;
import org.genmatter.internal.core.factors.Smoothness;
import org.genmatter.internal.core.factors.TrackCosts;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Window;

/** Lowers the cost of a body and its tracks, by Levenberg and Marquardt's steps in its poses. */
record BodySolver(Window window, TrackCosts tracks, Smoothness smoothness) {
    private static final double FIRST_DAMPING = 1e-4;
    private static final double MOST_DAMPING = 10;

    /** It stops when a step gains less than this, in nats, plus this share of the cost. */
    private static final double LEAST_GAIN = 0.5;

    private static final double LEAST_SHARE = 0.001;

    /** A solid gets so many steps, and this share of that tolerance. */
    private static final int SOLID_STEPS = 30;

    private static final double FINE = 0.02;

    BodySolver(Density density) {
        this(density.window(), density.tracks(), density.smoothness());
    }

    /**
     * A body with the cost of its tracks and of its changes of motion.
     *
     * @param work what it took, in fits of a sighting
     */
    record Solved(Body body, TrackCosts.Fit[] fits, double cost, long work) {}

    /** Takes up to some steps. Of more than some number of tracks, an even sample stands for all. */
    Solved solve(Body start, int[] members, int steps, int mostTracks) {
        return solve(start, members, steps, mostTracks, 1);
    }

    /**
     * The poses of a solid. Without depth it needs many small steps, since a deep one that turns slowly looks like a
     * shallow one that turns fast, and its mirrored twin is tried too.
     */
    Body solid(Body start, int[] members, int mostTracks) {
        Body fitted = solve(start, members, SOLID_STEPS, mostTracks, window.isMeasured() ? 1 : FINE).body;
        return window.isMeasured()
                ? fitted
                : Stream.of(fitted, solve(fitted.mirrored(), members, SOLID_STEPS, mostTracks, FINE).body)
                        .map(body -> score(body, members, 1))
                        .min(Comparator.comparingDouble(
                                twin -> twin.cost + Bulge.cost(window, twin.body, members, twin.fits)))
                        .orElseThrow()
                        .body;
    }

    private Solved solve(Body start, int[] members, int steps, int mostTracks, double tolerance) {
        int count = Math.min(members.length, mostTracks);
        int[] sample = IntStream.range(0, count)
                .map(n -> members[(int) ((long) n * members.length / count)])
                .toArray();
        double factor = (double) members.length / Math.max(1, count);
        Solved best = score(start.withRadius(window.radius(members)), sample, factor);
        double damping = FIRST_DAMPING;
        long sightings = window.sightings(sample);
        long work = sightings;
        for (int step = 0; step < steps; step++) {
            NormalEquations equations = new NormalEquations(start.length());
            tracks.linearise(best.body, sample, best.fits, factor, equations);
            smoothness.linearise(best.body, equations);
            Solved before = best;
            work += 3 * sightings;
            while (best.cost >= before.cost && damping < MOST_DAMPING) {
                work += sightings + (long) Math.pow(start.length(), 3) / 3;
                best = change(equations, damping)
                        .map(before.body::moved)
                        .map(body -> score(body, sample, factor))
                        .filter(next -> next.cost < before.cost)
                        .orElse(before);
                damping = best.cost >= before.cost ? 30 * damping : Math.max(1e-8, damping / 10);
            }

            if (before.cost - best.cost < tolerance * (LEAST_GAIN + LEAST_SHARE * best.cost)) {
                break;
            }
        }
        return new Solved(best.body, best.fits, best.cost, work);
    }

    private Solved score(Body body, int[] sample, double factor) {
        TrackCosts.Fit[] fits = tracks.fit(body, sample);
        return new Solved(
                body,
                fits,
                factor * Arrays.stream(fits).mapToDouble(TrackCosts.Fit::cost).sum() + smoothness.cost(body),
                0);
    }

    /** The damping also holds the directions that nothing decides, such as the choice of the body's axes. */
    private static Optional<double[]> change(NormalEquations equations, double damping) {
        DMatrixRMaj hessian = equations.hessian();
        int size = hessian.numRows;
        for (int i = 0; i < size; i++) {
            hessian.add(i, i, damping * hessian.get(i, i) + 1);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        if (!solver.setA(hessian)) {
            return Optional.empty();
        }
        DMatrixRMaj change = new DMatrixRMaj(size, 1);
        solver.solve(DMatrixRMaj.wrap(size, 1, Vectors.scale(-1, equations.gradient())), change);
        return Optional.of(change.data);
    }
}
