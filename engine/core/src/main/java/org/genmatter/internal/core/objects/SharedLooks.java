package org.genmatter.internal.core.objects;

import java.util.Arrays;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.FlowPatches;

/** Particles that look alike tend to move or rest together, as a foot on the ground does with its leg. */
final class SharedLooks {
    /** Looks are pooled over this share of the image's side. */
    private static final double REACH = 0.6;

    /** The evidence is neutral at this share of its mean over what moves, and is wrong with this chance. */
    private static final double LEVEL = 0.7;

    private static final double DOUBT = 0.05;

    /**
     * Its weight for and against moving. Flow and tracks spill over an object's edge, so it counts for more against.
     */
    private static final double FOR = 1.5;

    private static final double AGAINST = 3;

    private SharedLooks() {}

    /** Each particle's log odds of moving, given the probability that each moves by its own evidence. */
    static double[] logOdds(ProjectedParticles particles, double[] moving) {
        FlowPatches patches = particles.patches();
        ExemplarDensity alike = new ExemplarDensity(
                Arrays.stream(patches.visible())
                        .mapToObj(l -> Exemplar.vote(
                                patches.places()[l],
                                patches.areas()[l],
                                particles.features()[l],
                                moving[l]))
                        .toList(),
                2,
                1e-6);
        double[] pooled = new double[moving.length];
        double mass = 1e-9;
        double typical = 1e-9;
        for (int l : patches.visible()) {
            pooled[l] = alike.shares(patches.places()[l], particles.features()[l], REACH * patches.side())[1];
            mass += patches.areas()[l] * moving[l];
            typical += patches.areas()[l] * moving[l] * pooled[l];
        }
        double neutral = logit(Math.min(0.5, LEVEL * typical / mass));
        return Arrays.stream(pooled)
                .map(share -> logit(share) - neutral)
                .map(odds -> (odds < 0 ? AGAINST : FOR) * odds)
                .toArray();
    }

    private static double logit(double probability) {
        return Math.log((DOUBT + probability) / (DOUBT + 1 - probability));
    }
}
