package org.genmatter.internal.core.moves;

import java.util.function.IntFunction;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.model.Priors;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.Settings;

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
                settings.get(InferenceKeys.GUARDS_MIN_MEMBERS),
                settings.get(InferenceKeys.GUARDS_EIGENVALUE_FLOOR),
                settings.get(InferenceKeys.GUARDS_MAX_CONDITION),
                settings.get(InferenceKeys.GUARDS_STILL_WHEN_EMPTY));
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
