package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.MovingTerm;

/**
 * Each particle's log odds of moving in the world, in one frame. They are a weighted sum of {@link MovingTerm}s, in two
 * stages. A foot on the ground is still for a while, so a particle's own odds are pooled with those of the particles
 * that look like it, that move like it, and that it came from.
 */
public final class MovingOdds {
    /** The reaches over which looks are pooled, as shares of the image's side. */
    private static final double NEAR = 0.08;

    private static final double FAR = 1;
    private static final double CARRIED = 0.05;

    /** The chance that a pooled share is wrong. */
    private static final double DOUBT = 0.02;

    private final ProjectedParticles particles;
    private final FlowPatches patches;
    private final Map<MovingTerm, double[]> own;

    MovingOdds(SceneFrame frame, ProjectedParticles particles, NavigableMap<Integer, double[]> densities) {
        this.particles = particles;
        patches = particles.patches();
        own = MovingCues.of(frame, particles, densities);
    }

    /** Of a state that has its rigid clusters. */
    public static MovingOdds of(State state, Priors priors, SceneFrame frame) {
        ProjectedParticles particles = ProjectedParticles.of(state, priors);
        return new MovingOdds(frame, particles, TrackEvidence.of(frame, particles));
    }

    /** The log odds, after the last frame's particles. */
    double[] given(ObjectPriors priors, List<Exemplar> before) {
        Map<MovingTerm, Double> weights = new HashMap<>(priors.movingWeights());
        Stream.of(MovingTerm.NEAR, MovingTerm.FAR)
                .forEach(look -> weights.computeIfPresent(look, (term, weight) -> priors.salience() * weight));
        return sum(after(pooled(weights), before), weights);
    }

    public Map<MovingTerm, double[]> own() {
        return own;
    }

    /**
     * The second stage's terms, given the first's weights. On a first frame, the particles around one stand in for
     * those that are carried.
     */
    public Map<MovingTerm, double[]> pooled(Map<MovingTerm, Double> weights) {
        double[] odds = sum(own, weights);
        double[] moving = Arrays.stream(odds).map(MovingOdds::chance).toArray();
        ExemplarDensity alike = new ExemplarDensity(votes(moving, false), 2, 1e-6);
        double[] far = shares(alike, FAR);
        // A look counts beside how well the look of what moves tells it apart.
        double typical = (1e-9
                        + IntStream.range(0, far.length)
                                .mapToDouble(l -> patches.areas()[l] * moving[l] * far[l])
                                .sum())
                / (1e-3 + Vectors.dot(patches.areas(), moving));
        Map<MovingTerm, double[]> terms = new EnumMap<>(MovingTerm.class);
        terms.put(
                MovingTerm.POOLED_BIAS,
                DoubleStream.generate(() -> 1).limit(odds.length).toArray());
        terms.put(MovingTerm.OWN, logits(moving, 0));
        double[] near = logits(shares(alike, NEAR), 0);
        terms.put(MovingTerm.NEAR, near);

        terms.put(MovingTerm.FAR, logits(far, logit(typical)));
        terms.put(MovingTerm.CLUSTER, logits(byCluster(moving), 0));

        terms.put(MovingTerm.CARRIED, near);
        return terms;
    }

    /** Those terms after the last frame's particles, if there were any. */
    public Map<MovingTerm, double[]> after(Map<MovingTerm, double[]> pooled, List<Exemplar> before) {
        Map<MovingTerm, double[]> terms = new EnumMap<>(pooled);
        if (!before.isEmpty()) {
            ExemplarDensity carried =
                    new ExemplarDensity(before.stream().map(Exemplar::asVote).toList(), 2, 1e-3);
            terms.put(MovingTerm.CARRIED, logits(shares(carried, CARRIED), 0));
        }
        return terms;
    }

    /** The weighted sum of some terms, for each particle. */
    public double[] sum(Map<MovingTerm, double[]> terms, Map<MovingTerm, Double> weights) {
        return terms.entrySet().stream()
                .map(term -> Vectors.scale(weights.getOrDefault(term.getKey(), 0.0), term.getValue()))
                .reduce(new double[patches.size()], Vectors::add);
    }

    /** The particles with their chances of moving, where they are or where their flow takes them. */
    public List<Exemplar> votes(double[] moving, boolean carried) {
        return Arrays.stream(patches.visible())
                .mapToObj(l -> Exemplar.vote(
                        Vectors.addScaled(particles.place(l), carried ? 1 : 0, patches.flows()[l]),
                        patches.areas()[l],
                        particles.features()[l],
                        moving[l]))
                .toList();
    }

    public static double chance(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    private double[] shares(ExemplarDensity votes, double reach) {
        double[] shares = new double[patches.size()];
        for (int l : patches.visible()) {
            shares[l] = votes.shares(particles.place(l), particles.features()[l], reach * patches.side())[1];
        }
        return shares;
    }

    private double[] byCluster(double[] moving) {
        RigidScene rigid = particles.rigid();
        double[] shares = moving.clone();
        for (int[] members : rigid.count() == 0 ? new int[0][] : rigid.members()) {
            double share = Arrays.stream(members)
                            .mapToDouble(l -> patches.areas()[l] * moving[l])
                            .sum()
                    / patches.areaOf(members);
            Arrays.stream(members).forEach(l -> shares[l] = share);
        }
        return shares;
    }

    private static double[] logits(double[] shares, double neutral) {
        return Arrays.stream(shares).map(share -> logit(share) - neutral).toArray();
    }

    private static double logit(double share) {
        return Math.log((DOUBT + share) / (DOUBT + 1 - share));
    }
}
