package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.FlowPatches;

/**
 * The evidence that each particle is part of something that moves in the world. A foot on the ground is still for a
 * while, and water stirs, so a particle's own motion is pooled with that of the particles that look like it.
 *
 * @param logOdds each particle's log odds of being part of a moving object
 * @param trust from zero to one, how well looks tell what moves from what does not
 */
record Salience(double[] logOdds, double trust) {
    /**
     * The weights of the pooled evidence, of the evidence of colour alone, and the prior log odds that go with them.
     */
    private static final double POOLED_WEIGHT = 4;

    private static final double COLOR_WEIGHT = 3;
    private static final double PRIOR_ODDS = -2;

    /** What a particle's own motion gains in weight where looks say nothing. */
    private static final double OWN_GAIN = 0.3;

    /** The chances that a particle's own evidence, and the pooled evidence, are wrong. */
    private static final double OWN_DOUBT = 0.05;

    private static final double POOLED_DOUBT = 0.01;

    /** Pooled evidence is neutral at this share of its mean over what moves. Colour is neutral at a fixed level. */
    private static final double LEVEL = 0.55;

    private static final double COLOR_LEVEL = 0.4;

    /** Colour pools over this share of the image's side, and is consulted above this much pooled evidence. */
    private static final double COLOR_REACH = 0.4;

    private static final double WORTH_CHECKING = 0.05;

    /** Looks are half trusted when what is still gets this share of the pooled evidence of what moves. */
    private static final double HALF_TRUSTED = 0.2;

    /**
     * A particle within this share of the image's side from its border also votes, with this weight, for being still.
     */
    private static final double BORDER = 0.05;

    private static final double BORDER_WEIGHT = 10;

    /** The evidence of one frame, given the remembered ones. */
    static Salience of(ProjectedParticles scene, List<Exemplar> memory) {
        double[] moving = scene.movers().lately();
        FlowPatches patches = scene.patches();
        List<Exemplar> votes = votes(scene, memory);
        ExemplarDensity alike = new ExemplarDensity(votes, 2, 1e-6);
        double[] pooled = new double[scene.size()];
        double movingArea = 1e-9;
        double onMoving = 1e-9;
        double onStill = 0;
        for (int l : patches.visible()) {
            pooled[l] = alike.shares(scene.place(l), scene.features()[l], scene.side())[1];
            movingArea += patches.areas()[l] * moving[l];
            onMoving += patches.areas()[l] * moving[l] * pooled[l];
            onStill += patches.areas()[l] * (1 - moving[l]) * pooled[l];
        }
        double typical = onMoving / movingArea;
        // Under camouflage the still matter looks like the moving matter, and pooling would only blur the evidence.
        double trust = 1 / (1 + Math.pow(onStill / Math.max(1e-9, 1 - movingArea) / typical / HALF_TRUSTED, 4));
        double neutral = logit(Math.min(0.5, LEVEL * typical), POOLED_DOUBT);
        double[] color = scene.learned() ? againstByColor(scene, votes, pooled) : new double[scene.size()];
        double[] odds = new double[scene.size()];
        Arrays.fill(odds, Double.NEGATIVE_INFINITY);
        for (int l : patches.visible()) {
            odds[l] = trust * (POOLED_WEIGHT * (logit(pooled[l], POOLED_DOUBT) - neutral) + PRIOR_ODDS + color[l])
                    + (1 + (1 - trust) * OWN_GAIN) * logit(moving[l], OWN_DOUBT);
        }
        return new Salience(odds, trust);
    }

    private static List<Exemplar> votes(ProjectedParticles scene, List<Exemplar> memory) {
        FlowPatches patches = scene.patches();
        Stream<Exemplar> border = atBorder(patches)
                .mapToObj(
                        l -> Exemplar.vote(scene.place(l), BORDER_WEIGHT * patches.areas()[l], scene.features()[l], 0));
        Stream<Exemplar> now = Arrays.stream(patches.visible())
                .mapToObj(l -> Exemplar.vote(
                        scene.place(l),
                        patches.areas()[l],
                        scene.features()[l],
                        scene.movers().lately()[l]));
        Stream<Exemplar> past = memory.stream().map(Exemplar::asVote);
        return Stream.of(border, now, past).flatMap(some -> some).toList();
    }

    /**
     * Learned features and flow both spill over an object's edge. Colour does not, so it may speak against a particle.
     */
    private static double[] againstByColor(ProjectedParticles scene, List<Exemplar> votes, double[] pooled) {
        ExemplarDensity alike = new ExemplarDensity(
                votes.stream()
                        .map(old -> Exemplar.vote(
                                new double[] {old.x(), old.y()}, old.area(), color(old.features()), old.moving()))
                        .toList(),
                2,
                1e-6);
        double[] odds = new double[scene.size()];
        for (int l : scene.patches().visible()) {
            if (pooled[l] > WORTH_CHECKING) {
                double share = alike.shares(scene.place(l), color(scene.features()[l]), COLOR_REACH * scene.side())[1];
                odds[l] = COLOR_WEIGHT * Math.min(0, logit(share, POOLED_DOUBT) - logit(COLOR_LEVEL, POOLED_DOUBT));
            }
        }
        return odds;
    }

    private static IntStream atBorder(FlowPatches patches) {
        double[] insets = patches.insets();
        return Arrays.stream(patches.visible()).filter(l -> insets[l] < BORDER * patches.side());
    }

    /** The first three features, at half their bandwidth. */
    private static float[] color(float[] features) {
        return new float[] {2 * features[0], 2 * features[1], 2 * features[2]};
    }

    private static double logit(double probability, double doubt) {
        return Math.log((doubt + probability) / (doubt + 1 - probability));
    }
}
