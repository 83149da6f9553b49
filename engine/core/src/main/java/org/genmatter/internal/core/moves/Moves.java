package org.genmatter.internal.core.moves;

import static org.genmatter.internal.core.moves.NamedMove.Trait.ASSIGNS_POINTS;
import static org.genmatter.internal.core.moves.NamedMove.Trait.DRAWS_AFRESH;
import static org.genmatter.internal.core.moves.NamedMove.Trait.NEEDS_CLUSTERS;
import static org.genmatter.internal.core.moves.NamedMove.Trait.RELABELS;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.objects.Discovery;
import org.genmatter.internal.core.objects.EdgeVote;
import org.genmatter.internal.core.objects.InferLabels;
import org.genmatter.internal.core.objects.Rebirth;
import org.genmatter.internal.core.objects.Recognition;
import org.genmatter.internal.core.objects.UpdateMemory;
import org.genmatter.internal.core.pixels.InferPixels;
import org.genmatter.internal.core.rigid.RigidClusters;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;

/** The moves that a schedule can name: the built-in ones, and the plug-ins. */
public final class Moves {
    private final Map<String, NamedMove> byName = new TreeMap<>();

    /** The code's own digest already covers a built-in move, so it needs no version. */
    private record BuiltIn(String name, String version, Move move, Set<Trait> traits) implements NamedMove {
        @Override
        public State apply(State state, MoveContext frame, RandomKey key) {
            return move.apply(state, frame, key);
        }
    }

    private Moves() {
        for (Mixture.Evidence evidence : Mixture.Evidence.values()) {
            String name = "assign-" + Settings.nameOf(evidence);
            add(name, new AssignPoints(evidence, false), DRAWS_AFRESH, ASSIGNS_POINTS);
            add(name + "-with-outliers", new AssignPoints(evidence, true), DRAWS_AFRESH, ASSIGNS_POINTS);
        }
        add("assign-appearance-mode", AssignPoints::mode, DRAWS_AFRESH, ASSIGNS_POINTS);
        add("particle-weights", ParticleMoves::weights, DRAWS_AFRESH);
        add("particle-means", ParticleMoves::means, DRAWS_AFRESH);
        add("particle-covariances", ParticleMoves::covariances, DRAWS_AFRESH);
        add("particle-velocities", ParticleMoves::velocities, DRAWS_AFRESH);
        add("particle-velocity-covariances", ParticleMoves::velocityCovariances, DRAWS_AFRESH);
        add("particle-features", ParticleMoves::features, DRAWS_AFRESH);
        add("particle-means-lasting", ParticleMoves::lastingMeans, DRAWS_AFRESH);
        add("particle-features-lasting", ParticleMoves::lastingFeatures, DRAWS_AFRESH);
        add("cluster-memberships", ClusterMoves::memberships, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("cluster-weights", ClusterMoves::weights, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("cluster-means", ClusterMoves::means, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("cluster-means-weighted", ClusterMoves::weightedMeans, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("cluster-covariances", ClusterMoves::covariances, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("cluster-rotations", ClusterMoves::rotations, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("cluster-translations", ClusterMoves::translations, DRAWS_AFRESH, NEEDS_CLUSTERS);
        add("rigid-clusters", (state, frame, key) -> RigidClusters.apply(state, frame.points(), key), NEEDS_CLUSTERS);
        add("advect", (state, frame, key) -> ParticleMoves.advect(state));
        add("advect-rigidly", (state, frame, key) -> ParticleMoves.advectRigidly(state));
        add(
                "particle-rebirth",
                (state, frame, key) -> Rebirth.apply(state, frame.priors(), frame.points(), key),
                RELABELS);
        add(
                "object-labels",
                (state, frame, key) -> InferLabels.apply(state, frame.priors(), frame.points(), key),
                RELABELS);
        add(
                "object-discovery",
                (state, frame, key) -> Discovery.apply(state, frame.priors(), frame.points(), key),
                RELABELS);
        add("object-recognition", (state, frame, key) -> Recognition.apply(state, frame.priors(), frame.points(), key));
        add("object-edges", (state, frame, key) -> EdgeVote.apply(state, frame.priors(), frame.points()));
        add(
                "object-pixels",
                (state, frame, key) -> InferPixels.apply(state, frame.priors(), frame.points(), frame.guide(), key),
                NamedMove.Trait.TAKES_GUIDANCE);
        add("object-memory", (state, frame, key) -> UpdateMemory.apply(state, frame.priors(), frame.points(), key));
        add("small-variance", (state, frame, key) -> SmallVariance.converge(state, frame));
        add("small-variance-assign", (state, frame, key) -> SmallVariance.assign(state, frame), ASSIGNS_POINTS);
    }

    public static Moves installed() {
        Moves moves = new Moves();
        for (NamedMove plugin : Plugins.all(NamedMove.class)) {
            if (moves.byName.put(plugin.name(), plugin) != null) {
                throw new BadInputException(
                        plugin.getClass().getName() + " takes the name of the built-in move " + plugin.name());
            }
        }
        return moves;
    }

    public Set<String> names() {
        return byName.keySet();
    }

    public NamedMove named(String name) {
        NamedMove move = byName.get(name);
        if (move == null) {
            throw new BadInputException(Spelling.unknown("move", name, names()));
        }
        return move;
    }

    private void add(String name, Move move, NamedMove.Trait... traits) {
        byName.put(name, new BuiltIn(name, "", move, Set.of(traits)));
    }
}
