package org.genmatter.internal.moves;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.kernel.Mixture;
import org.genmatter.internal.objects.Discovery;
import org.genmatter.internal.objects.EdgeVote;
import org.genmatter.internal.objects.Rebirth;
import org.genmatter.internal.objects.Recognition;
import org.genmatter.internal.objects.Relabel;
import org.genmatter.internal.objects.Remember;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.settings.Spelling;

/** The moves that a schedule can name. */
public final class Moves {
    /** Each of these draws one block afresh, whatever its value was, so of several in a row only the last matters. */
    private static final Map<String, Move> DRAWS = draws();

    private static final Map<String, Move> STEPS = Map.of(
            "advect",
            (state, frame, key) -> ParticleMoves.advect(state),
            "advect-rigidly",
            (state, frame, key) -> ParticleMoves.advectRigidly(state),
            "particle-rebirth",
            (state, frame, key) -> Rebirth.apply(state, frame.priors(), frame.points(), key),
            "object-labels",
            (state, frame, key) -> Relabel.apply(state, frame.priors(), key),
            "object-discovery",
            (state, frame, key) -> Discovery.apply(state, frame.priors(), key),
            "object-recognition",
            (state, frame, key) -> Recognition.apply(state, frame.priors()),
            "object-edges",
            (state, frame, key) -> EdgeVote.apply(state, frame.priors(), frame.points()),
            "object-memory",
            (state, frame, key) -> Remember.apply(state, frame.priors()),
            "small-variance",
            (state, frame, key) -> SmallVariance.converge(state, frame),
            "small-variance-assign",
            (state, frame, key) -> SmallVariance.assign(state, frame));

    private Moves() {}

    public static Set<String> names() {
        return Stream.of(DRAWS, STEPS)
                .flatMap(moves -> moves.keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public static Move named(String name) {
        Move move = DRAWS.getOrDefault(name, STEPS.get(name));
        if (move == null) {
            throw new BadInputException(Spelling.unknown("move", name, names()));
        }
        return move;
    }

    static boolean forgetsItsBlock(Move move) {
        return DRAWS.containsValue(move);
    }

    private static Map<String, Move> draws() {
        Map<String, Move> moves = new HashMap<>();
        for (Mixture.Evidence evidence : Mixture.Evidence.values()) {
            moves.put("assign-" + Settings.nameOf(evidence), new AssignPoints(evidence, false));
            moves.put("assign-" + Settings.nameOf(evidence) + "-with-outliers", new AssignPoints(evidence, true));
        }
        moves.put("assign-appearance-mode", AssignPoints::mode);
        moves.put("particle-weights", ParticleMoves::weights);
        moves.put("particle-means", ParticleMoves::means);
        moves.put("particle-covariances", ParticleMoves::covariances);
        moves.put("particle-velocities", ParticleMoves::velocities);
        moves.put("particle-velocity-covariances", ParticleMoves::velocityCovariances);
        moves.put("particle-features", ParticleMoves::features);
        moves.put("cluster-memberships", ClusterMoves::memberships);
        moves.put("cluster-weights", ClusterMoves::weights);
        moves.put("cluster-means", ClusterMoves::means);
        moves.put("cluster-means-weighted", ClusterMoves::weightedMeans);
        moves.put("cluster-covariances", ClusterMoves::covariances);
        moves.put("cluster-rotations", ClusterMoves::rotations);
        moves.put("cluster-translations", ClusterMoves::translations);
        return Map.copyOf(moves);
    }
}
