package org.genmatter.internal.core.objects;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectCourse;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.FlowBasis;

/**
 * Infers each particle's object again, where the objects were given. Lengths here are shares of the image's side, and
 * evidence is in nats.
 */
final class InferLabels {
    /** The power on the evidence of looks when it chooses each label's clusters. */
    private static final double SHARPNESS = 3;

    /** The scale of the Student density of a particle's squared misfit, in units of its noise. */
    private static final double MOTION_SLACK = 16;

    /** The bounds on the evidence of motion for an object. */
    private static final double MOST_AGAINST = -4;

    private static final double MOST_FOR = 2;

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

    /** Of a state that has its rigid clusters. */
    static State apply(State state, Priors priors, RandomKey key) {
        ObjectState known = state.objectState();
        if (known.labelCount() == 1 || known.memory().older().isEmpty()) {
            return state;
        }
        InferLabels labels = new InferLabels(ProjectedParticles.of(state, priors), known);
        if (SceneCut.between(known.memory().recent(), labels.scene)) {
            return state.with(SceneCut.after(known));
        }
        labels.addMotion(labels.fromMemory());
        return state.with(known.withBeliefs(
                LabelField.of(labels.scene, labels.evidence, known.priors().smoothness())
                        .marginals(key.draws())));
    }

    /** Adds the evidence of appearance, and returns the particles that could be an object's. */
    private int[] fromMemory() {
        double[] reaches = IntStream.range(0, objectState.labelCount())
                .mapToDouble(this::reach)
                .toArray();
        int[] candidates = candidates(reaches);
        addAncestry(
                candidates,
                new ExemplarDensity(objectState.memory().recent(), objectState.labelCount(), 3e-4),
                l -> RECENT_REACH * scene.side(),
                priors.stickiness(),
                RECENT_DOUBT);
        addAncestry(
                candidates,
                new ExemplarDensity(objectState.memory().older(), objectState.labelCount(), 7e-6),
                l -> reaches[likeliestObject(l)],
                priors.likeness(),
                MEMORY_DOUBT);
        if (scene.learned()) {
            addDiscriminant(candidates);
        }
        return candidates;
    }

    /** How far from its exemplars an object is looked for, which grows with its size. */
    private double reach(int object) {
        List<ObjectCourse> courses = objectState.memory().courses();
        return scene.side()
                * (MEMORY_REACH
                        + 0.5
                                * Math.sqrt(
                                        object < courses.size()
                                                ? courses.get(object).area()
                                                : 0));
    }

    private int likeliestObject(int particle) {
        return 1 + Vectors.indexOfMax(Arrays.copyOfRange(evidence[particle], 1, evidence[particle].length));
    }

    /** The visible particles within reach of a box around some object's exemplars. All others are background. */
    private int[] candidates(double[] reaches) {
        Map<Integer, Rectangle2D> boxes = new HashMap<>();
        Stream.concat(objectState.memory().recent().stream(), objectState.memory().older().stream())
                .filter(exemplar -> exemplar.object() > 0)
                .forEach(exemplar -> boxes.merge(
                        exemplar.object(), around(exemplar, reaches[exemplar.object()]), Rectangle2D::createUnion));
        IntStream.Builder candidates = IntStream.builder();
        for (int l = 0; l < evidence.length; l++) {
            double[] position = scene.place(l);
            for (int object = 1; object < objectState.labelCount(); object++) {
                Rectangle2D box = boxes.get(object);
                evidence[l][object] =
                        scene.patches().areas()[l] > 0 && box != null && box.contains(position[0], position[1])
                                ? PRIOR_ODDS
                                : OUT_OF_REACH;
            }
            if (Arrays.stream(evidence[l]).anyMatch(odds -> odds == PRIOR_ODDS)) {
                candidates.add(l);
            }
        }
        return candidates.build().toArray();
    }

    private static Rectangle2D around(Exemplar exemplar, double reach) {
        return new Rectangle2D.Double(exemplar.x() - reach, exemplar.y() - reach, 2 * reach, 2 * reach);
    }

    private void addAncestry(
            int[] candidates, ExemplarDensity ancestry, IntToDoubleFunction reach, double power, double doubt) {
        for (int l : candidates) {
            double[] shares = ancestry.shares(scene.place(l), scene.features()[l], reach.applyAsDouble(l));
            for (int object = 0; object < shares.length; object++) {
                evidence[l][object] += power * Math.log(doubt + shares[object]);
            }
        }
    }

    private void addDiscriminant(int[] candidates) {
        Discriminant discriminant =
                new Discriminant(objectState.memory().older(), objectState.labelCount(), scene.features()[0].length);
        for (int l : candidates) {
            for (int object = 1; object < objectState.labelCount(); object++) {
                double odds = priors.discriminant()
                        * (discriminant.logRatio(object, scene.features()[l]) + DISCRIMINANT_ODDS);
                evidence[l][object] += DISCRIMINANT_LIMIT * Math.tanh(odds / DISCRIMINANT_LIMIT);
            }
        }
    }

    /**
     * A label's flow is a mixture of the clusters' motions, weighted by the particles that it would get by their looks
     * alone. Flow leaks from an object onto what lies beside it, so motion can say less for an object than against it.
     */
    private void addMotion(int[] candidates) {
        RigidScene rigid = scene.rigid();
        double[][] shares = new double[objectState.labelCount()][rigid.count()];
        for (int l : scene.patches().visible()) {
            double[] looks = Vectors.softmax(Vectors.scale(SHARPNESS, evidence[l]));
            for (int object = 0; object < looks.length; object++) {
                for (int k = 0; looks[object] > 1e-4 && k < rigid.count(); k++) {
                    shares[object][k] += scene.patches().areas()[l] * looks[object] * rigid.memberships()[l][k];
                }
            }
        }

        Arrays.setAll(shares, object -> Vectors.scale(1 / (1e-300 + Vectors.sum(shares[object])), shares[object]));
        for (int l : candidates) {
            double[] densities = Arrays.stream(rigid.motions())
                    .mapToDouble(motion ->
                            Math.pow(1 + FlowBasis.misfit(motion, scene.patches(), l) / MOTION_SLACK, -2))
                    .toArray();
            double background = 1e-30 + Vectors.dot(shares[0], densities);
            for (int object = 1; object < shares.length; object++) {
                // An object that is out of sight has no motion to judge by.
                if (Vectors.sum(shares[object]) > 0) {
                    evidence[l][object] += priors.motion()
                            * Math.max(
                                    MOST_AGAINST,
                                    Math.min(MOST_FOR, Math.log(Vectors.dot(shares[object], densities) / background)));
                }
            }
        }
    }
}
