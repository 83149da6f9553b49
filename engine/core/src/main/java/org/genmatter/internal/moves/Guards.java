package org.genmatter.internal.moves;

import java.util.function.IntFunction;
import org.genmatter.internal.math.Covariance;
import org.genmatter.internal.math.Draws;
import org.genmatter.internal.math.Moments;
import org.genmatter.internal.model.Priors;
import org.genmatter.internal.settings.Settings;

/**
 * Numerical safety nets. Where one acts, the move is not the exact conditional.
 *
 * @param minMembers a covariance with fewer members keeps its value
 * @param stillWhenEmpty whether a particle with no points gets zero velocity
 */
public record Guards(int minMembers, double eigenvalueFloor, double maxCondition, boolean stillWhenEmpty) {
    public static final Guards NONE = new Guards(0, 0, Double.POSITIVE_INFINITY, false);

    public static Guards from(Settings settings) {
        return new Guards(
                settings.integer("inference.guards.min-members", 0, 1000),
                settings.positive("inference.guards.eigenvalue-floor"),
                settings.number("inference.guards.max-condition", 1, 1e12),
                settings.flag("inference.guards.still-when-empty"));
    }

    /** Draws each covariance from its inverse-Wishart conditional, IW(Ψ + S, ν + n), within the guards. */
    Covariance[] redraw(
            Covariance[] old,
            Priors.InverseWishart prior,
            IntFunction<Moments> moments,
            double[][] means,
            Draws draws) {
        Covariance[] covariances = new Covariance[old.length];
        for (int i = 0; i < old.length; i++) {
            Moments members = moments.apply(i);
            covariances[i] = members.count() < minMembers
                    ? old[i]
                    : prior.drawPosterior(members.count(), members.scatter(means[i]), draws)
                            .clamped(eigenvalueFloor, maxCondition);
        }
        return covariances;
    }
}
