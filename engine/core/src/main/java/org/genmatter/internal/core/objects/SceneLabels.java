package org.genmatter.internal.core.objects;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.RigidClusters;
import org.genmatter.internal.core.scene.SceneFrame;

/**
 * The move {@code object-labels}. With no prompt, the particles take the scene's objects. With one, the scene says what
 * moves.
 *
 * <p>Limbs and cloth keep no tracks, so a particle may also be loose: matter that moves as no body does. It belongs to
 * the object that it touches.
 */
public final class SceneLabels {
    /** The density of loose matter, beside those of {@link TrackEvidence}. */
    private static final double LOOSE = 0.01;

    /** The chance that a particle's last label is wrong. */
    private static final double DOUBT = 0.15;

    /** The most that two neighbouring particles gain by sharing an object, in nats. */
    private static final double BOND = 1.5;

    /**
     * Matter is fixed to the picture if its flow is under so many times the least noise, and under half of the
     * picture's.
     */
    private static final double FIXED = 3;

    /** The largest share of an object that is taken for a spill. */
    private static final double SPILL = 0.1;

    private final ProjectedParticles particles;
    private final FlowPatches patches;
    private final ObjectState known;

    private SceneLabels(ProjectedParticles particles, ObjectState known) {
        this.particles = particles;
        this.known = known;
        patches = particles.patches();
    }

    public static State apply(State given, Priors priors, Points points, Optional<SceneFrame> shown, RandomKey key) {
        State state = RigidClusters.ensure(given, points, key);
        ObjectState known = state.objectState();
        ProjectedParticles particles = ProjectedParticles.of(state, priors);
        ObjectState unprompted = known.prompted()
                ? ObjectState.first(known.priors(), false, 0, new int[1], new int[particles.size()])
                : known;
        // A scene of two frames numbers its objects anew each time.
        Supplier<ObjectState> found = new Lazy<>(() -> new SceneLabels(
                        particles, shown.isPresent() ? unprompted : unprompted.withSceneLabels(Map.of()))
                .infer(
                        shown.orElseGet(() -> TwoFrames.scene(particles.patches(), known.priors(), key.child("pair"))),
                        key.child("scene").draws()));
        return known.prompted()
                ? InferLabels.apply(
                        state.with(known.withScene(particles
                                .rigid()
                                .withMovers(() -> requireNonNull(found.get().scene())
                                        .movers()
                                        .get()))),
                        priors,
                        key)
                : state.with(found.get());
    }

    private ObjectState infer(SceneFrame frame, Draws draws) {
        NavigableMap<Integer, double[]> tracks = TrackEvidence.of(frame, particles);
        LabelBook book = new LabelBook(particles, known, frame);
        tracks.forEach((object, own) -> book.name(
                object,
                Arrays.stream(patches.visible())
                        .filter(l -> tracks.values().stream().allMatch(other -> other[l] <= own[l]))
                        .toArray()));
        int loose = book.count();
        double[] odds = new MovingOdds(frame, particles, tracks)
                .given(known.priors(), known.memory().recent());
        double[][] evidence = IntStream.range(0, patches.size())
                .mapToObj(l -> evidence(l, odds[l], tracks, book))
                .toArray(double[][]::new);
        double[][] beliefs = LabelField.of(particles, evidence, BOND).marginals(draws);
        int[] labels = Arrays.stream(beliefs).mapToInt(Vectors::indexOfMax).toArray();
        int[] heirs = new int[labels.length];
        for (int[] patch : Neighbours.patches(
                patches.neighbours(), Arrays.stream(patches.visible()).filter(l -> labels[l] == loose))) {
            int[] touched = Groups.sizes(
                    Arrays.stream(patch)
                            .flatMap(l -> Arrays.stream(patches.neighbours()[l]))
                            .map(l -> labels[l] % loose)
                            .toArray(),
                    loose);
            touched[0] = 0;
            int heir =
                    Vectors.indexOfMax(Arrays.stream(touched).asDoubleStream().toArray());
            int label = heir == 0 && isThing(patch) ? book.labelFor(patch) : heir;
            Arrays.stream(patch).forEach(l -> heirs[l] = label);
        }
        double[][] named = IntStream.range(0, labels.length)
                .mapToObj(l -> {
                    double[] belief = Arrays.copyOf(Arrays.copyOf(beliefs[l], loose), book.count());
                    belief[heirs[l]] += beliefs[l][loose];
                    return belief;
                })
                .toArray(double[][]::new);
        if (patches.hasDepth()) {
            returnSpills(named, book.count());
        }
        return book.state()
                .withBeliefs(named)
                .withScene(particles.rigid().withMovers(new Lazy<>(() -> movers(named, odds))));
    }

    /**
     * For each label, and then for loose matter that has none yet. The odds of moving are shared out among the objects.
     */
    private double[] evidence(int particle, double odds, NavigableMap<Integer, double[]> tracks, LabelBook book) {
        double[] before = Arrays.copyOf(known.beliefs()[particle], book.count() + 1);
        double[] densities = Vectors.scale(LOOSE, before);
        densities[book.count()] = densities[0];
        tracks.forEach((object, own) -> densities[book.labelOf(object)] += own[particle]);
        double stickiness = known.frame() == 0 ? 0 : known.priors().stickiness();
        double[] shares = Vectors.logNormalize(IntStream.range(1, before.length)
                .mapToDouble(label -> Math.log(1e-20 + densities[label]) + stickiness * Math.log(DOUBT + before[label]))
                .toArray());
        return ArrayUtils.insert(0, shares, -odds);
    }

    /**
     * Flow spills from an object onto what lies behind it. A small piece that an edge in depth parts from the rest of
     * its object is the world's, if it lies on the world's surface.
     */
    private void returnSpills(double[][] beliefs, int count) {
        int[] labels = Arrays.stream(beliefs).mapToInt(Vectors::indexOfMax).toArray();
        int[][] touching = patches.touching();
        Arrays.stream(particles.members(labels, count))
                .skip(1)
                .flatMap(members -> Neighbours.patches(touching, Arrays.stream(members)).stream()
                        .filter(piece -> patches.areaOf(piece) < SPILL * patches.areaOf(members)))
                .filter(piece -> Arrays.stream(piece)
                        .flatMap(l -> Arrays.stream(touching[l]))
                        .anyMatch(l -> labels[l] == 0))
                .flatMapToInt(Arrays::stream)
                .forEach(l -> beliefs[l] = Arrays.copyOf(new double[] {1}, count));
    }

    /** Whether loose matter is large enough for an object, and not fixed to the picture as lettering is. */
    private boolean isThing(int[] patch) {
        return patches.areaOf(patch) >= LabelBook.LEAST_AREA
                && patches.speedOf(patch)
                        >= Math.min(
                                FIXED * known.priors().rigid().flowNoise() * patches.side(),
                                patches.speedOf(patches.visible()) / 2);
    }

    private RigidScene.Movers movers(double[][] beliefs, double[] odds) {
        RigidScene.Movers movers = RigidScene.Movers.none(odds.length);
        for (int l : patches.visible()) {
            movers.objects()[l] = Vectors.indexOfMax(beliefs[l]);
            movers.moving()[l] = 1 - beliefs[l][0];
            movers.alone()[l] = MovingOdds.chance(odds[l]);
        }
        return movers;
    }
}
