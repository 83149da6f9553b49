package org.genmatter.internal.core.paper;

import java.util.function.IntFunction;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;

/**
 * Numerical safety nets. Where one acts, the move is not the exact conditional.
 *
 * @param minMembers a covariance with fewer members keeps its value
 * @param stillWhenEmpty whether a particle with no points gets zero velocity
 */
public record Guards(int minMembers, double eigenvalueFloor, double maxCondition, boolean stillWhenEmpty) {
    public static final Guards NONE = new Guards(0, 0, Double.POSITIVE_INFINITY, false);

    /** Draws each covariance from its inverse-Wishart conditional, IW(Ψ + S, ν + n), within the guards. */
    Covariance[] redraw(
            Covariance[] old,
            Priors.InverseWishart prior,
            IntFunction<Moments> moments,
            double[][] means,
            RandomKey key) {
        Covariance[] covariances = new Covariance[old.length];
        double[] scale = prior.scale().matrix();
        for (int i = 0; i < old.length; i++) {
            Moments members = moments.apply(i);
            covariances[i] = members.count() < minMembers
                    ? old[i]
                    : prior.drawPosterior(scale, members.count(), members.scatter(means[i]), key.variable(i))
                            .clamped(eigenvalueFloor, maxCondition);
        }
        return covariances;
    }
}
