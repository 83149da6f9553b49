package org.genmatter.internal.core.pixels;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.ColorCounts;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.Silhouette;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.objects.FounderLikeness;
import org.genmatter.internal.core.settings.PixelTerm;
import org.jspecify.annotations.Nullable;

/** One object's log odds at each pixel of a box around it, as a weighted sum of {@link PixelTerm}s . */
public final class ObjectPixels {
    /** The margin around the object, and the steps between near and far voters, as shares of the image's side. */
    private static final double MARGIN = 0.04;

    private static final double NEAR = 0.003;
    private static final double FAR = 0.011;

    /** The weight of one frame's colours against those before it. */
    private static final float COLOR_RENEWAL = 0.25f;

    private final PixelFrame frame;
    private final int object;
    private final Box box;
    private final int[] chosen;
    private final float[][] colors;
    private final int[] bins;
    private final @Nullable Silhouette before;
    private final @Nullable CarriedBelief carried;
    private final Map<PixelTerm, float[]> terms = new EnumMap<>(PixelTerm.class);
    private final float[] logOdds;

    /** The inner box holds the pixels that the particles, the last frame or the guidance give to the object. */
    ObjectPixels(
            PixelFrame frame,
            State state,
            FounderLikeness founders,
            int object,
            Box inner,
            float @Nullable [] guidance) {
        this.frame = frame;
        this.object = object;
        ObjectPriors priors = state.objectState().priors();
        box = inner.grown(frame.pixels(MARGIN), frame.size);
        chosen = frame.pointsIn(box);
        colors = frame.colors(chosen);
        bins = ColorCounts.bins(colors);
        before = state.objectState().last().silhouettes().get(object);
        carried = before == null || before.box().isEmpty() ? null : CarriedBelief.of(before, box, colors);
        addParticles(state);
        if (before == null || carried == null) {
            // The weights were fitted with a past. Without one, the particles speak alone.
            logOdds = map(term(PixelTerm.VOTE), vote -> 4 * vote);
        } else {
            float[][] guide = frame.guide(chosen, colors);
            addTerms(state, guide, before, carried);
            addWholeObject(state, founders, before, carried);
            logOdds = sum(priors);
        }
        int[] sites = box.sites(frame.size.width());
        for (int i = 0; guidance != null && i < sites.length; i++) {
            logOdds[i] = guidance[sites[i]] + (float) priors.guidedShare() * logOdds[i];
        }
    }

    public int object() {
        return object;
    }

    public Box box() {
        return box;
    }

    /** The terms that were weighed, which are not all there in an object's first frame. */
    public Map<PixelTerm, float[]> terms() {
        return terms;
    }

    float[] logOdds() {
        return logOdds;
    }

    double nearness() {
        return before == null ? 0 : before.nearness();
    }

    /** How firmly the last frame puts the object at a pixel, from 0 to 1, or −1 if it does not put it there. */
    float arrival(int pixel) {
        return carried == null || carried.raw()[pixel] < -0.5
                ? -1
                : carried.trust()[pixel] * Math.max(0, carried.lead()[pixel]);
    }

    /** What the next frame is to know, given this one's final belief. */
    Silhouette silhouette(float[] belief, double nearness) {
        ColorCounts counts = ColorCounts.of(bins, belief);
        float[][] flow = frame.flow(chosen);
        int[] ends = {Integer.MAX_VALUE, Integer.MAX_VALUE, -1, -1};
        for (int i = 0; i < belief.length; i++) {
            if (belief[i] > 0.5) {
                int x = box.left() + i % box.width() + Math.round(flow[0][i]);
                int y = box.top() + i / box.width() + Math.round(flow[1][i]);
                ends[0] = Math.min(ends[0], x);
                ends[1] = Math.min(ends[1], y);
                ends[2] = Math.max(ends[2], x + 1);
                ends[3] = Math.max(ends[3], y + 1);
            }
        }
        Box expected = ends[0] == Integer.MAX_VALUE
                ? Box.EMPTY
                : new Box(ends[0], ends[1], ends[2], ends[3]).grown(0, frame.size);
        if (before == null) {
            return new Silhouette(box, belief, colors, flow, expected, counts, counts, nearness);
        }
        return expected.isEmpty()
                ? before.hidden()
                : new Silhouette(
                        box,
                        belief,
                        colors,
                        flow,
                        expected,
                        before.first(),
                        before.lately().towards(counts, COLOR_RENEWAL),
                        nearness);
    }

    private void addParticles(State state) {
        int[] owners = state.assignment().labels().get();
        double[][] beliefs = state.objectState().beliefs();
        int[] objects = state.objectState().objects(state.particles());
        float[] votes = new float[chosen.length];
        float[] leads = new float[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            int owner = owners[chosen[i]];
            votes[i] = owner >= 0 && objects[owner] == object ? 1 : -1;
            leads[i] = owner < 0 ? -1 : (float) (2 * beliefs[owner][object] - 1);
        }
        terms.put(PixelTerm.VOTE, votes);
        terms.put(PixelTerm.PARTICLE, leads);
    }

    private void addTerms(State state, float[][] guide, Silhouette past, CarriedBelief arrived) {
        Size size = box.size();
        float[] particle = term(PixelTerm.PARTICLE);
        float[] first = past.first().leads(bins);
        float[] recent = past.lately().leads(bins);
        float[] motion = PixelMotion.leads(
                state.objectState(),
                object,
                frame.points,
                state.assignment().labels().get(),
                size,
                chosen);
        float[] uncovered = map(arrived.trust(), trust -> 1 - trust);
        float[][] near = Filters.alike(
                size, guide, frame.pixels(NEAR), particle, arrived.lead(), first, recent, motion, uncovered);
        float[][] far = Filters.alike(size, guide, frame.pixels(FAR), particle, arrived.lead(), motion);
        terms.put(PixelTerm.BIAS, map(particle, any -> 1));
        terms.put(PixelTerm.PARTICLE_SURE, map(particle, ObjectPixels::stretched));
        terms.put(PixelTerm.PARTICLE_NEAR, near[0]);
        terms.put(PixelTerm.PARTICLE_FAR, far[0]);
        terms.put(PixelTerm.PARTICLE_AROUND, Filters.around(size, frame.pixels(FAR), particle));
        terms.put(PixelTerm.CARRIED, arrived.lead());
        terms.put(PixelTerm.CARRIED_SURE, map(arrived.lead(), ObjectPixels::stretched));
        terms.put(PixelTerm.CARRIED_RAW, arrived.raw());
        terms.put(PixelTerm.UNCOVERED, uncovered);
        terms.put(PixelTerm.UNCOVERED_NEAR, near[5]);
        terms.put(PixelTerm.CARRIED_NEAR, near[1]);
        terms.put(PixelTerm.CARRIED_FAR, far[1]);
        terms.put(PixelTerm.CARRIED_AROUND, Filters.around(size, frame.pixels(FAR), arrived.lead()));
        terms.put(PixelTerm.FIRST_COLOR, map(first, ObjectPixels::stretched));
        terms.put(PixelTerm.RECENT_COLOR, map(recent, ObjectPixels::stretched));
        terms.put(PixelTerm.FIRST_COLOR_NEAR, near[2]);
        terms.put(PixelTerm.RECENT_COLOR_NEAR, near[3]);
        terms.put(PixelTerm.MOTION, map(motion, ObjectPixels::stretched));
        terms.put(PixelTerm.MOTION_NEAR, near[4]);
        terms.put(PixelTerm.MOTION_FAR, far[2]);
        terms.put(PixelTerm.MOTION_AROUND, Filters.around(size, frame.pixels(FAR), motion));
    }

    /** The terms whose scale is the object's own size. */
    private void addWholeObject(State state, FounderLikeness founders, Silhouette past, CarriedBelief arrived) {
        Size size = box.size();
        double area = 0;
        for (float belief : past.belief()) {
            area += belief;
        }
        double extent = Math.sqrt(area / frame.size.area());
        int[] labels = state.assignment().labels().get();
        int[] owners =
                Arrays.stream(chosen).map(point -> Math.max(0, labels[point])).toArray();
        BitSet present = new BitSet();
        Arrays.stream(owners).forEach(present::set);
        float[] close = byOwner(owners, founders.leads(object, present.stream(), MARGIN / 2 + extent / 3));
        float[] wide = byOwner(owners, founders.leads(object, present.stream(), MARGIN + extent));
        terms.put(PixelTerm.FOUNDERS_CLOSE, map(close, ObjectPixels::stretched));
        terms.put(PixelTerm.FOUNDERS_CLOSE_AROUND, Filters.around(size, frame.pixels(FAR), close));
        terms.put(PixelTerm.FOUNDERS_WIDE, map(wide, ObjectPixels::stretched));
        terms.put(PixelTerm.FOUNDERS_WIDE_AROUND, Filters.around(size, frame.pixels(FAR), wide));
        terms.put(
                PixelTerm.MOVING,
                byOwner(
                        owners,
                        requireNonNull(state.objectState().scene())
                                .movers()
                                .get()
                                .moving()));
        int radius = frame.pixels(extent / 3);
        float[] bulk = Filters.around(size, radius, arrived.lead());
        float[] underside = new float[bulk.length];
        for (int i = 0; i < bulk.length; i++) {
            int x = i % size.width();
            int y = i / size.width();
            underside[i] = bulk[size.clippedIndex(x, y - radius)] - bulk[size.clippedIndex(x, y + radius)];
        }
        terms.put(PixelTerm.BULK, bulk);
        terms.put(PixelTerm.UNDERSIDE, underside);
    }

    private static float[] byOwner(int[] owners, double[] byParticle) {
        float[] values = new float[owners.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) byParticle[owners[i]];
        }
        return values;
    }

    private float[] sum(ObjectPriors priors) {
        float[] sum = new float[chosen.length];
        terms.forEach((term, values) -> {
            float weight = priors.pixelWeights().getOrDefault(term, 0.0).floatValue();
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weight * values[i];
            }
        });
        return sum;
    }

    private float[] term(PixelTerm term) {
        return requireNonNull(terms.get(term));
    }

    /** A cheap stand-in for the log odds of a lead, from −5 to 5. */
    private static double stretched(double lead) {
        return lead / (1.2 - lead * lead);
    }

    private static float[] map(float[] values, DoubleUnaryOperator function) {
        float[] mapped = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            mapped[i] = (float) function.applyAsDouble(values[i]);
        }
        return mapped;
    }
}
