package org.genmatter.internal.torch.kernel;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genmatter.internal.core.moves.Move;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.paper.AssignPoints;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.settings.Settings;

/**
 * The moves that the scripts have twins of. A twin is a function whose first argument is the row of its keys.
 *
 * @param window the shells of translations that are summed
 */
record TensorForms(Guards guards, int window) {
    /** The function of all moves that assign points. It takes one more argument, the tiles to score at once. */
    static final String ASSIGN = "assign";

    private static final Map<String, Function<TensorForms, List<Object>>> ARGUMENTS = arguments();

    static boolean has(Move move) {
        return move instanceof NamedMove named && ARGUMENTS.containsKey(named.name());
    }

    static String function(NamedMove move) {
        return move.name().startsWith(ASSIGN) ? ASSIGN : move.name().replace('-', '_');
    }

    /** The function's further arguments. */
    List<Object> arguments(NamedMove move) {
        return requireNonNull(ARGUMENTS.get(move.name())).apply(this);
    }

    private static Map<String, Function<TensorForms, List<Object>>> arguments() {
        Map<String, Function<TensorForms, List<Object>>> arguments = new HashMap<>();
        int noOutliers = PriorTensors.OUTLIER_ROWS.size();
        for (Mixture.Evidence evidence : Mixture.Evidence.values()) {
            String name = "assign-" + Settings.nameOf(evidence);
            arguments.put(name, forms -> assigning(evidence, noOutliers, 1));
            arguments.put(
                    name + "-with-outliers",
                    forms -> assigning(evidence, PriorTensors.OUTLIER_ROWS.indexOf(evidence), 1));
        }
        arguments.put(
                "assign-appearance-mode",
                forms -> assigning(Mixture.Evidence.APPEARANCE, noOutliers, AssignPoints.SHARPNESS));
        Stream.of(
                        "particle-weights",
                        "particle-means",
                        "particle-features",
                        "cluster-memberships",
                        "cluster-weights",
                        "cluster-means",
                        "cluster-means-weighted",
                        "cluster-rotations",
                        "advect",
                        "advect-rigidly")
                .forEach(name -> arguments.put(name, forms -> List.of()));
        Stream.of("particle-covariances", "particle-velocity-covariances", "cluster-covariances")
                .forEach(name -> arguments.put(
                        name,
                        forms -> List.of(
                                forms.guards.minMembers(),
                                forms.guards.eigenvalueFloor(),
                                forms.guards.maxCondition())));
        arguments.put("particle-velocities", forms -> List.of(forms.guards.stillWhenEmpty()));
        arguments.put("cluster-translations", forms -> List.of(forms.window));
        return arguments;
    }

    private static List<Object> assigning(Mixture.Evidence evidence, int outliers, double power) {
        return List.of(
                evidence != Mixture.Evidence.POSITION,
                evidence == Mixture.Evidence.FULL,
                evidence == Mixture.Evidence.INFLATED_VELOCITY ? Math.log(Mixture.INFLATION) : 0.0,
                outliers,
                power,
                (double) PointKernel.PRUNE_NATS);
    }
}
