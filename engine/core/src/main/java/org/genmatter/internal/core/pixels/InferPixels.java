package org.genmatter.internal.core.pixels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.Nearest;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.Guidance;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.Silhouette;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.objects.FounderLikeness;
import org.genmatter.internal.core.objects.UpdateMemory;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;

/**
 * The move {@code object-pixels}. It infers each pixel's object, gives each particle the mean belief of its pixels, and
 * hands a pixel that disagrees with its particle to the nearest particle that agrees.
 */
public final class InferPixels {
    private final State state;
    private final PixelFrame frame;
    private final int[] owners;

    /** By site: the likeliest label, its log odds, and the sum of every label's odds over its own. */
    private final int[] labels;

    private final float[] best;
    private final float[] totals;

    private InferPixels(State state, PixelFrame frame) {
        this.state = state;
        this.frame = frame;
        owners = state.assignment().labels().get();
        labels = new int[frame.size.area()];
        best = new float[labels.length];
        totals = new float[labels.length];
        Arrays.fill(totals, 1);
    }

    /** The weights were fitted to colour, so a frame without it stays as it is. */
    public static State apply(State given, Priors priors, Points points, Guide guide, RandomKey key) {
        ObjectState known = given.objectState().detached(given.particles());
        if (points.rowLength() == 0
                || known.scene() == null
                || known.priors().pixelWeights().values().stream().allMatch(weight -> weight == 0)
                || !known.priors().colored()
                || points.featureCount() < 3) {
            return given;
        }
        if (given.assignment().labels().get().length != points.size()) {
            throw new BadInputException("The move object-pixels needs an assignment of the frame's points before it");
        }
        PixelFrame frame = new PixelFrame(points);
        Guide.Draft draft = draft(given.with(known), frame);
        Guidance guidance = guide.advise(draft);

        State state = given.with(
                guidance.logOdds().isEmpty()
                        ? known
                        : known.withMembers(guidance.logOdds().lastKey(), new int[0]));
        State next = new InferPixels(state, frame).infer(objects(state, priors, frame, draft, guidance), priors);
        return known.nextMemory() == null ? next : UpdateMemory.apply(next, priors, points, key);
    }

    /** Each object's evidence, as this move would weigh it. */
    public static List<ObjectPixels> objects(State state, Priors priors, Points points) {
        PixelFrame frame = new PixelFrame(points);
        return objects(state, priors, frame, draft(state, frame), Guidance.NONE);
    }

    private static Guide.Draft draft(State state, PixelFrame frame) {
        int[] owners = state.assignment().labels().get();
        int[] sites = frame.points.sites();
        int[] objects = state.objectState().objects(state.particles());
        int[] labels = new int[frame.size.area()];
        for (int n = 0; n < owners.length; n++) {
            labels[sites[n]] = owners[n] < 0 ? 0 : objects[owners[n]];
        }
        RigidScene scene = state.objectState().scene();
        return new Guide.Draft(
                new LabelMap(frame.size, labels),
                new Lazy<>(() -> {
                    float[] moving = new float[labels.length];
                    double[] byParticle = scene == null
                            ? new double[objects.length]
                            : scene.movers().get().alone();
                    for (int n = 0; n < owners.length; n++) {
                        moving[sites[n]] = owners[n] < 0 ? 0 : (float) byParticle[owners[n]];
                    }
                    return moving;
                }),
                state.objectState());
    }

    private static List<ObjectPixels> objects(
            State state, Priors priors, PixelFrame frame, Guide.Draft draft, Guidance guidance) {
        int[] bySite = draft.labels().labels();
        BitSet present = new BitSet();
        Arrays.stream(state.objectState().objects(state.particles())).forEach(present::set);
        List<ObjectPixels> objects = new ArrayList<>();
        FounderLikeness founders = new FounderLikeness(state, priors);
        for (int label = 1; label < state.objectState().labelCount(); label++) {
            int object = label;
            float[] said = guidance.logOdds().get(object);
            Silhouette before = state.objectState().last().silhouettes().get(object);
            Box box = (present.get(object) ? Box.around(frame.size, site -> bySite[site] == object) : Box.EMPTY)
                    .union(before == null ? Box.EMPTY : before.expected())
                    .union(said == null ? Box.EMPTY : Box.around(frame.size, site -> said[site] > 0));
            if (!box.isEmpty()) {
                objects.add(new ObjectPixels(frame, state, founders, object, box, said));
            }
        }
        return objects;
    }

    private State infer(List<ObjectPixels> objects, Priors priors) {
        double[] nearness = DepthOrder.settle(objects);
        objects.forEach(this::compete);
        ObjectState known = state.objectState();
        Map<Integer, Silhouette> silhouettes = new TreeMap<>();
        known.last().silhouettes().forEach((object, old) -> silhouettes.put(object, old.hidden()));
        double[][] beliefs = new double[state.particles().size()][known.labelCount()];
        for (int k = 0; k < objects.size(); k++) {
            ObjectPixels pixels = objects.get(k);
            silhouettes.put(pixels.object(), pixels.silhouette(belief(pixels, beliefs), nearness[k]));
        }
        int[] counts = Groups.sizes(owners, beliefs.length);
        for (int l = 0; l < beliefs.length; l++) {
            beliefs[l][0] = Math.max(0, counts[l] - Vectors.sum(beliefs[l]));
            beliefs[l] = counts[l] == 0 ? known.beliefs()[l] : Vectors.scale(1 / Vectors.sum(beliefs[l]), beliefs[l]);
        }
        return handOver(withEveryLabel(known.withBeliefs(beliefs).withSilhouettes(silhouettes)), priors);
    }

    /** Adds an object to each pixel's softmax. */
    private void compete(ObjectPixels pixels) {
        int[] sites = pixels.box().sites(frame.size.width());
        for (int i = 0; i < sites.length; i++) {
            int site = sites[i];
            float lead = pixels.logOdds()[i] - best[site];
            float lesser = Math.abs(lead) > 12 ? 0 : (float) Math.exp(-Math.abs(lead));
            totals[site] = lead > 0 ? 1 + totals[site] * lesser : totals[site] + lesser;
            labels[site] = lead > 0 ? pixels.object() : labels[site];
            best[site] += Math.max(0, lead);
        }
    }

    /** An object's probability at each pixel of its box, which is also added to the pixel's particle. */
    private float[] belief(ObjectPixels pixels, double[][] sums) {
        int[] sites = pixels.box().sites(frame.size.width());
        float[] belief = new float[sites.length];
        for (int i = 0; i < sites.length; i++) {
            float lead = pixels.logOdds()[i] - best[sites[i]];
            belief[i] = lead < -12 ? 0 : (lead >= 0 ? 1 : (float) Math.exp(lead)) / totals[sites[i]];
            int point = frame.pointAt[sites[i]];
            if (point >= 0 && owners[point] >= 0) {
                sums[owners[point]][pixels.object()] += belief[i];
            }
        }
        return belief;
    }

    /** A label that has pixels needs a particle to hold them, and takes the one that believes in it most. */
    private ObjectState withEveryLabel(ObjectState known) {
        int[] areas = Groups.sizes(labels, known.labelCount());
        ObjectState next = known;
        for (int label = 0; label < areas.length; label++) {
            int object = label;
            if (areas[object] > 0 && !ArrayUtils.contains(next.objects(state.particles()), object)) {
                next = next.withMembers(object, new int[] {
                    Vectors.indexOfMax(Arrays.stream(next.beliefs())
                            .mapToDouble(belief -> belief[object])
                            .toArray())
                });
            }
        }
        return next;
    }

    private State handOver(ObjectState known, Priors priors) {
        Particles particles = state.particles();
        Points points = frame.points;
        int[] objects = known.objects(particles);
        int[] wanted = new int[owners.length];
        for (int n = 0; n < wanted.length; n++) {
            int label = labels[points.sites()[n]];
            wanted[n] = label == (owners[n] < 0 ? 0 : objects[owners[n]]) ? -1 : label;
        }
        int[][] strays = Groups.of(wanted, known.labelCount());
        int[][] members = Groups.of(objects, known.labelCount());
        int[] next = owners.clone();
        for (int label = 0; label < members.length; label++) {
            if (strays[label].length > 0 && members[label].length > 0) {
                int[] nearest = Nearest.of(
                        points.columns(),
                        strays[label],
                        Groups.pick(particles.means(), members[label]).toArray(double[][]::new));
                for (int i = 0; i < nearest.length; i++) {
                    next[strays[label][i]] = members[label][nearest[i]];
                }
            }
        }
        return state.with(known).with(Assignment.lazily(points, next, particles, priors.outliers()));
    }
}
