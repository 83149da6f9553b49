package org.genmatter.internal.core.moves;

import static org.genmatter.internal.core.moves.NamedMove.Trait.ASSIGNS_POINTS;
import static org.genmatter.internal.core.moves.NamedMove.Trait.DRAWS_AFRESH;
import static org.genmatter.internal.core.moves.NamedMove.Trait.NEEDS_CLUSTERS;
import static org.genmatter.internal.core.moves.NamedMove.Trait.RELABELS;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.objects.Discovery;
import org.genmatter.internal.core.objects.EdgeVote;
import org.genmatter.internal.core.objects.Rebirth;
import org.genmatter.internal.core.objects.Recognition;
import org.genmatter.internal.core.objects.SceneLabels;
import org.genmatter.internal.core.objects.UpdateMemory;
import org.genmatter.internal.core.paper.AssignPoints;
import org.genmatter.internal.core.paper.ClusterMoves;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.ParticleMoves;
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
            add(
                    name,
                    (state, frame, key) -> state.with(new AssignPoints(evidence, false).draw(state, frame, key)),
                    DRAWS_AFRESH,
                    ASSIGNS_POINTS);
            add(
                    name + "-with-outliers",
                    (state, frame, key) -> state.with(new AssignPoints(evidence, true).draw(state, frame, key)),
                    DRAWS_AFRESH,
                    ASSIGNS_POINTS);
        }
        add(
                "assign-appearance-mode",
                (state, frame, key) -> state.with(AssignPoints.mode(state, frame, key)),
                DRAWS_AFRESH,
                ASSIGNS_POINTS);
        add(
                "particle-weights",
                (state, frame, key) -> state.with(ParticleMoves.weights(state, frame, key)),
                DRAWS_AFRESH);
        add("particle-means", (state, frame, key) -> state.with(ParticleMoves.means(state, frame, key)), DRAWS_AFRESH);
        add(
                "particle-covariances",
                (state, frame, key) -> state.with(ParticleMoves.covariances(state, frame, key)),
                DRAWS_AFRESH);
        add(
                "particle-velocities",
                (state, frame, key) -> state.with(ParticleMoves.velocities(state, frame, key)),
                DRAWS_AFRESH);
        add(
                "particle-velocity-covariances",
                (state, frame, key) -> state.with(ParticleMoves.velocityCovariances(state, frame, key)),
                DRAWS_AFRESH);
        add(
                "particle-features",
                (state, frame, key) -> state.with(ParticleMoves.features(state, frame, key)),
                DRAWS_AFRESH);
        add(
                "cluster-memberships",
                (state, frame, key) -> state.with(ClusterMoves.memberships(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        add(
                "cluster-weights",
                (state, frame, key) -> state.with(ClusterMoves.weights(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        add(
                "cluster-means",
                (state, frame, key) -> state.with(ClusterMoves.means(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        add(
                "cluster-means-weighted",
                (state, frame, key) -> state.with(ClusterMoves.weightedMeans(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        add(
                "cluster-covariances",
                (state, frame, key) -> state.with(ClusterMoves.covariances(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        add(
                "cluster-rotations",
                (state, frame, key) -> state.with(ClusterMoves.rotations(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        add(
                "cluster-translations",
                (state, frame, key) -> state.with(ClusterMoves.translations(state, frame, key)),
                DRAWS_AFRESH,
                NEEDS_CLUSTERS);
        addOthers();
    }

    /** The moves that are no conditionals of the paper. */
    private void addOthers() {
        add("particle-means-lasting", LastingMoves::means, DRAWS_AFRESH);
        add("particle-features-lasting", LastingMoves::features, DRAWS_AFRESH);
        add("rigid-clusters", (state, frame, key) -> RigidClusters.apply(state, frame.points(), key), NEEDS_CLUSTERS);
        add("advect", (state, frame, key) -> state.with(ParticleMoves.advect(state)));
        add("advect-rigidly", (state, frame, key) -> state.with(ParticleMoves.advectRigidly(state)));
        add(
                "particle-rebirth",
                (state, frame, key) -> Rebirth.apply(state, frame.priors(), frame.points(), key),
                RELABELS);
        add(
                "object-labels",
                (state, frame, key) -> SceneLabels.apply(
                        state, frame.priors(), frame.points(), frame.guide().scene(), key),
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

    /** The same, with each plug-in given some settings. */
    public static Moves installed(Settings settings) {
        Moves moves = installed();
        moves.byName.values().stream().filter(Moves::isPlugin).forEach(plugin -> plugin.configure(settings.asText()));
        return moves;
    }

    public static boolean isPlugin(NamedMove move) {
        return !(move instanceof BuiltIn);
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
