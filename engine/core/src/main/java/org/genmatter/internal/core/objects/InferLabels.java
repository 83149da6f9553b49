package org.genmatter.internal.core.objects;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.AffineMotion;
import org.genmatter.internal.core.model.JointDensity;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.Priors;
import org.genmatter.internal.core.model.State;

/** Infers each particle's object again. Lengths here are shares of the image's side, and evidence is in nats. */
public final class InferLabels {
    private static final double RECENT_REACH = 0.055;
    private static final double MEMORY_REACH = 0.13;

    /** The chance that an ancestor's label is wrong, for the last frame and for older ones. */
    private static final double RECENT_DOUBT = 0.04;

    private static final double MEMORY_DOUBT = 0.01;

    /** The prior log odds of an object against the background, and the discriminant's own. */
    private static final double PRIOR_ODDS = -0.3;

    private static final double DISCRIMINANT_ODDS = -8;
    private static final double DISCRIMINANT_LIMIT = 6;
    private static final double OUT_OF_REACH = -50;

    /** The error of the best flow. */
    private static final double FLOW_NOISE = 0.0006;

    private final ProjectedParticles scene;
    private final ObjectState objectState;
    private final ObjectPriors priors;
    private final double[][] evidence;

    private InferLabels(ProjectedParticles scene, ObjectState objectState) {
        this.scene = scene;
        this.objectState = objectState;
        priors = objectState.priors();
        evidence = new double[scene.size()][objectState.labelCount()];
    }

    public static State apply(State state, Priors priors, RandomKey key) {
        ObjectState objectState = state.objectState();
        if (objectState.labelCount() == 1 || objectState.memory().isEmpty()) {
            return state;
        }
        Draws draws = key.draws();
        double[][] beliefs = new InferLabels(ProjectedParticles.of(state, priors), objectState)
                .field()
                .marginals(draws);
        return state.with(objectState.withLabels(objectState.clusterObjects(), beliefs))
                .with(state.particles().withClusters(clusters(state, priors, beliefs, draws)));
    }

    private LabelField field() {
        double size = objectState.motions().stream()
                .skip(1)
                .mapToDouble(AffineMotion::area)
                .max()
                .orElse(0);
        double reach = scene.side() * (MEMORY_REACH + 0.5 * Math.sqrt(size));
        int[] candidates = candidates(reach);
        addAncestry(
                candidates,
                new ExemplarDensity(objectState.recent(), objectState.labelCount(), RECENT_REACH * scene.side(), 3e-4),
                priors.stickiness(),
                RECENT_DOUBT);
        addAncestry(
                candidates,
                new ExemplarDensity(objectState.memory(), objectState.labelCount(), reach, 7e-6),
                priors.likeness(),
                MEMORY_DOUBT);
        if (scene.learned()) {
            addDiscriminant(candidates);
        }
        // Each label's motion is fitted to the particles that it would get by their looks alone.
        List<AffineMotion> motions = AffineMotionFit.of(
                scene, Arrays.stream(evidence).mapToInt(Vectors::indexOfMax).toArray(), objectState);
        addMotion(candidates, motions);
        double unlike = 2 * FLOW_NOISE * scene.side()
                + motions.get(0).spread()
                + motions.stream()
                        .skip(1)
                        .mapToDouble(AffineMotion::spread)
                        .average()
                        .orElse(0);
        return LabelField.of(scene, evidence, priors.smoothness(), unlike);
    }

    /** The visible particles within reach of a box around some object's exemplars. All others are background. */
    private int[] candidates(double reach) {
        Map<Integer, Rectangle2D> boxes = new HashMap<>();
        Stream.concat(objectState.recent().stream(), objectState.memory().stream())
                .filter(exemplar -> exemplar.object() > 0)
                .forEach(exemplar -> boxes.merge(
                        exemplar.object(),
                        new Rectangle2D.Double(exemplar.x() - reach, exemplar.y() - reach, 2 * reach, 2 * reach),
                        Rectangle2D::createUnion));
        IntStream.Builder candidates = IntStream.builder();
        for (int l = 0; l < evidence.length; l++) {
            double[] position = scene.positions()[l];
            for (int object = 1; object < objectState.labelCount(); object++) {
                Rectangle2D box = boxes.get(object);
                evidence[l][object] = scene.areas()[l] > 0 && box != null && box.contains(position[0], position[1])
                        ? PRIOR_ODDS
                        : OUT_OF_REACH;
            }
            if (Arrays.stream(evidence[l]).anyMatch(odds -> odds == PRIOR_ODDS)) {
                candidates.add(l);
            }
        }
        return candidates.build().toArray();
    }

    private void addAncestry(int[] candidates, ExemplarDensity ancestry, double power, double doubt) {
        for (int l : candidates) {
            double[] shares = ancestry.shares(scene.positions()[l], scene.features()[l]);
            for (int object = 0; object < shares.length; object++) {
                evidence[l][object] += power * Math.log(doubt + shares[object]);
            }
        }
    }

    private void addDiscriminant(int[] candidates) {
        Discriminant discriminant =
                new Discriminant(objectState.memory(), objectState.labelCount(), scene.features()[0].length);
        for (int l : candidates) {
            for (int object = 1; object < objectState.labelCount(); object++) {
                double odds = priors.discriminant()
                        * (discriminant.logRatio(object, scene.features()[l]) + DISCRIMINANT_ODDS);
                evidence[l][object] += DISCRIMINANT_LIMIT * Math.tanh(odds / DISCRIMINANT_LIMIT);
            }
        }
    }

    /** Flow leaks from an object onto what lies beside it, so motion can say less for an object than against it. */
    private void addMotion(int[] candidates, List<AffineMotion> motions) {
        for (int l : candidates) {
            double background = logMotion(l, motions.get(0), 3.5);
            for (int object = 1; object < motions.size(); object++) {
                evidence[l][object] += priors.motion()
                        * Math.max(-4, Math.min(2, logMotion(l, motions.get(object), 2.6) - background));
            }
        }
    }

    /**
     * A Student density of the particle's velocity about a motion, with a scale of so many times that motion's spread.
     */
    private double logMotion(int particle, AffineMotion motion, double spreads) {
        double scale = FLOW_NOISE * scene.side() + spreads * motion.spread();
        return -2 * Math.log(scale)
                - 3.3 * Math.log1p(Math.pow(AffineMotionFit.residual(scene, particle, motion) / scale, 2));
    }

    /** Draws z_H among the clusters of each particle's likeliest object. */
    private static int[] clusters(State state, Priors priors, double[][] beliefs, Draws draws) {
        int[][] ofObject = Groups.of(state.objectState().clusterObjects(), beliefs[0].length);
        int[] clusters = new int[beliefs.length];
        Arrays.setAll(clusters, l -> {
            int[] options = ofObject[Vectors.indexOfMax(beliefs[l])];
            // A label that the first mask did not use has no cluster.
            return options.length == 0
                    ? state.particles().clusters()[l]
                    : options[
                            draws.categorical(Arrays.stream(options)
                                    .mapToDouble(k -> JointDensity.membership(priors, state, l, k))
                                    .toArray())];
        });
        return clusters;
    }
}
