package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.scene.SceneFrame;

/** Gives labels to a scene's objects and to loose matter in one frame, so that a thing keeps the label that it had. */
final class LabelBook {
    /** The least share of the image that a new object covers. */
    static final double LEAST_AREA = 0.004;

    /** The squared distance, in bandwidths, from every founder at which a look is new. */
    static final double NOVEL = 12;

    /** How far from where it should be a hidden object may come out, as a share of the image's side. */
    private static final double REACH = 0.3;

    /** The median misfit of a body's tracks above which it is only roughly rigid. */
    private static final double ROUGH = 1.1;

    private final SceneFrame frame;
    private final ProjectedParticles particles;

    /** Each particle's label in the last frame, or that of a new object in this one. */
    private final int[] holders;

    private final Map<Integer, Integer> labels;

    /**
     * The labels that particles had in the last frame or have been given in this one, and those that a body in sight
     * has.
     */
    private final BitSet inUse = new BitSet();

    private final BitSet ofBodies = new BitSet();
    private ObjectState known;
    private int count;

    LabelBook(ProjectedParticles particles, ObjectState known, SceneFrame frame) {
        this.particles = particles;
        this.known = known;
        this.frame = frame;
        holders = Arrays.stream(known.beliefs()).mapToInt(Vectors::indexOfMax).toArray();
        count = known.labelCount();
        labels = new TreeMap<>(known.last().sceneLabels());
        labels.keySet()
                .retainAll(frame.parts().stream().map(SceneFrame.Part::object).toList());
        labels.put(0, 0);
        frame.points().forEach(point -> ofBodies.set(labelOf(frame.objectOf(point))));
        inUse.or(ofBodies);
        Arrays.stream(particles.patches().visible()).forEach(l -> inUse.set(holders[l]));
    }

    /** The number of labels, the background's included. */
    int count() {
        return count;
    }

    int labelOf(int object) {
        return labels.getOrDefault(object, 0);
    }

    ObjectState state() {
        return known.withSceneLabels(labels);
    }

    /**
     * A new object of the scene goes on with the label that its particles had, unless that is another body's. One that
     * is only roughly rigid, as a limb is, takes that label even so, or else the label of an object that it touches.
     */
    void name(int object, int[] members) {
        if (!labels.containsKey(object) && members.length > 0) {
            boolean rough = Vectors.median(frame.points().stream()
                            .filter(point -> frame.objectOf(point) == object)
                            .mapToDouble(SceneFrame.Point::misfit)
                            .toArray())
                    > ROUGH;
            double[] votes = new double[count];
            Arrays.stream(members)
                    .flatMap(l -> Arrays.stream(
                            rough ? ArrayUtils.add(particles.patches().neighbours()[l], l) : new int[] {l}))
                    .forEach(l -> votes[holders[l]]++);
            votes[0] = rough ? 0 : votes[0];
            int had = Vectors.indexOfMax(votes);
            int label = had > 0 && (rough || !ofBodies.get(had)) ? had : labelFor(members);
            labels.put(object, label);
            ofBodies.set(label);
            Arrays.stream(members).forEach(l -> holders[l] = label);
        }
    }

    /**
     * That of a hidden object that should be near and looks alike, or else a new one, or else that of the one that has
     * been gone longest.
     */
    int labelFor(int[] members) {
        double[] centre = particles.patches().mean(particles.patches().places(), members);
        IntPredicate hidden = old -> !inUse.get(old);
        int label = IntStream.range(1, known.memory().courses().size())
                .filter(hidden)
                .boxed()
                .map(old -> Map.entry(old, distance(old, members, centre)))
                .filter(old -> old.getValue() < REACH)
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
        if (label == 0 && count <= ObjectState.MAX_OBJECTS) {
            label = count++;
        } else if (label == 0) {
            Optional<Integer> retired = known.memory().goneLongest(hidden);
            known = retired.map(known::forgetting).orElse(known);
            retired.ifPresent(old -> labels.values().removeAll(Set.of(old)));
            label = retired.orElse(0);
        }
        inUse.set(label);
        return label;
    }

    /** From where its middle should be, less its own width, so that a speck does not win over it. */
    private double distance(int label, int[] members, double[] centre) {
        List<Exemplar> founders = known.memory().founders().stream()
                .filter(founder -> founder.object() == label)
                .toList();
        return founders.isEmpty()
                        || Vectors.median(Arrays.stream(members)
                                        .mapToDouble(l -> Recognition.nearest(
                                                founders, particles.features()[l]))
                                        .toArray())
                                > NOVEL
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(Vectors.squaredDistance(Exemplar.centroid(founders), centre)) / particles.side()
                        - Math.sqrt(known.memory().courses().get(label).area());
    }
}
