package org.genmatter.internal.core.objects;

import static org.genmatter.internal.core.objects.Contrast.CHANNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.FlowBasis;
import org.genmatter.internal.core.rigid.FlowMeasurement;
import org.jspecify.annotations.Nullable;

/**
 * Moves the objects' edges onto the picture's. A particle has one label, so an edge between particles is only as good
 * as their shapes. Here each point near an edge takes the label that wins a vote of the points around it, in which a
 * voter counts by (1 + d²)⁻² for a difference d in colour. The difference includes depth where there is any, and a
 * voter counts for less if its cluster's motion does not explain the point's flow. The point joins the particle of the
 * best voter for that label.
 */
public final class EdgeVote {
    /** One pixel's flow is this many times as noisy as a particle's. */
    private static final double PIXEL_NOISE = 4;

    private static final int ROUNDS = 3;

    /** Voters stand on a lattice, this many steps each way. */
    private static final int STEPS = 2;

    /** The lattice's step, and how far an edge can move in a round, as shares of the image's side. */
    private static final double STEP = 0.0125;

    private static final double BAND = 0.0063;

    /** The label of an outlier, or of a site with no point. It neither votes nor changes. */
    private static final int NONE = -1;

    private final int width;
    private final int height;
    private final int step;
    private final int band;
    private final int labelCount;

    /** By site: the scaled colour, the particle and its label. */
    private final float[] colors;

    private final int[] owners;
    private final int[] labels;

    /** Where there are rigid clusters: the frame's points, each site's point, and the clusters. */
    private final Points points;

    private final int[] pointAt;
    private final @Nullable RigidScene scene;
    private final double[] seen = new double[5];
    private final float[] fits;
    private final int[] fitted;
    private final double noise;

    private EdgeVote(Points points, State state, int[] assigned) {
        width = points.rowLength();
        int[] sites = points.sites();
        height = 1 + NumberUtils.max(sites) / width;
        double side = Math.sqrt((double) width * height);
        step = (int) Math.max(1, Math.round(STEP * side));
        band = (int) Math.max(1, Math.round(BAND * side));
        labelCount = state.objectState().labelCount();
        owners = new int[width * height];
        this.points = points;
        pointAt = new int[owners.length];
        scene = state.objectState().scene();
        fits = new float[scene == null ? 0 : scene.count()];
        fitted = new int[fits.length];
        Arrays.fill(fitted, NONE);
        noise = scene == null
                ? 1
                : Math.pow(
                        PIXEL_NOISE
                                * state.objectState().priors().rigid().flowNoise()
                                * scene.patches().side(),
                        2);
        labels = new int[owners.length];
        Arrays.fill(labels, NONE);
        int[] objects = state.objectState().objects(state.particles());
        for (int n = 0; n < sites.length; n++) {
            owners[sites[n]] = assigned[n];
            pointAt[sites[n]] = n;
            labels[sites[n]] = assigned[n] == Assignment.OUTLIER ? NONE : objects[assigned[n]];
        }
        colors = new float[CHANNELS * owners.length];
        for (int c = 0; state.objectState().priors().colored() && c < Math.min(CHANNELS, points.featureCount()); c++) {
            float[] column = points.columns()[2 * points.dimensions() + c];
            for (int n = 0; n < sites.length; n++) {
                colors[CHANNELS * sites[n] + c] = Contrast.scale(c) * column[n];
            }
        }
    }

    /** Points that are not pixels have no edges, and stay as they are. */
    public static State apply(State state, Priors priors, Points points) {
        if (points.rowLength() == 0) {
            return state;
        }
        int[] assigned = state.assignment().labels().get();
        if (assigned.length != points.size()) {
            throw new BadInputException("The move object-edges needs an assignment of the frame's points before it");
        }
        EdgeVote vote = new EdgeVote(points, state, assigned);
        for (int round = 0; round < ROUNDS; round++) {
            vote.round();
        }
        int[] voted = new int[assigned.length];
        for (int n = 0; n < voted.length; n++) {
            voted[n] = vote.owners[points.sites()[n]];
        }
        return state.with(Assignment.lazily(points, voted, state.particles(), priors.outliers()));
    }

    /** All vote before any changes. */
    private void round() {
        List<int[]> changes = new ArrayList<>();
        BitSet near = nearEdges();
        for (int site = near.nextSetBit(0); site >= 0; site = near.nextSetBit(site + 1)) {
            if (labels[site] != NONE && lacksMajority(site)) {
                int model = bestVoterOfWinner(site);
                changes.add(new int[] {site, owners[model], labels[model]});
            }
        }
        for (int[] change : changes) {
            owners[change[0]] = change[1];
            labels[change[0]] = change[2];
        }
    }

    private BitSet nearEdges() {
        BitSet near = new BitSet(labels.length);
        for (int y = 0; y < height; y++) {
            for (int x = 0, site = y * width; x < width; x++, site++) {
                if ((x > 0 && differ(labels[site], labels[site - 1]))
                        || (y > 0 && differ(labels[site], labels[site - width]))) {
                    for (int row = Math.max(0, y - band); row < Math.min(height, y + band); row++) {
                        near.set(row * width + Math.max(0, x - band), row * width + Math.min(width, x + band));
                    }
                }
            }
        }
        return near;
    }

    private static boolean differ(int label, int other) {
        return label != other && label != NONE && other != NONE;
    }

    /** Most sites' own label has over half of the votes, which spares them the count by label. */
    private boolean lacksMajority(int site) {
        int x = site % width;
        int y = site / width;
        float lead = 0;
        for (int row = first(y); row <= last(y, height); row += step) {
            for (int voter = row * width + first(x); voter <= row * width + last(x, width); voter += step) {
                lead += labels[voter] == NONE ? 0 : (labels[voter] == labels[site] ? 1 : -1) * weight(site, voter);
            }
        }
        return lead < 0;
    }

    private int bestVoterOfWinner(int site) {
        int x = site % width;
        int y = site / width;
        float[] votes = new float[labelCount];
        float[] bestWeights = new float[labelCount];
        int[] bestVoters = new int[labelCount];
        int winner = labels[site];
        for (int row = first(y); row <= last(y, height); row += step) {
            for (int voter = row * width + first(x); voter <= row * width + last(x, width); voter += step) {
                int label = labels[voter];
                if (label != NONE) {
                    float weight = weight(site, voter);
                    votes[label] += weight;
                    bestVoters[label] = weight > bestWeights[label] ? voter : bestVoters[label];
                    bestWeights[label] = Math.max(weight, bestWeights[label]);
                    winner = votes[label] > votes[winner] ? label : winner;
                }
            }
        }
        return winner == labels[site] ? site : bestVoters[winner];
    }

    /** The lattice's first place inside the image, along one axis. */
    private int first(int centre) {
        return centre >= STEPS * step ? centre - STEPS * step : centre % step;
    }

    private int last(int centre, int length) {
        return Math.min(length - 1, centre + STEPS * step);
    }

    private float weight(int site, int voter) {
        float sum = 1;
        for (int c = 0; c < CHANNELS; c++) {
            float gap = colors[CHANNELS * site + c] - colors[CHANNELS * voter + c];
            sum += gap * gap;
        }
        if (points.dimensions() == 3) {
            float[] depths = points.columns()[2];
            float gap = (depths[pointAt[voter]] / depths[pointAt[site]] - 1) / Contrast.DEPTH_STEP;
            sum += gap * gap;
        }
        return (scene == null || scene.count() == 0 ? 1 : fit(site, scene, scene.clusters()[owners[voter]]))
                / (sum * sum);
    }

    /** How well a cluster's motion explains a site's own flow. Each is computed once for a site. */
    private float fit(int site, RigidScene rigid, int cluster) {
        if (fitted[cluster] != site) {
            FlowMeasurement.project(points, pointAt[site], seen);
            double dx = seen[2] - FlowBasis.right(rigid.motions()[cluster], seen[0], seen[1], seen[4]);
            double dy = seen[3] - FlowBasis.down(rigid.motions()[cluster], seen[0], seen[1], seen[4]);
            fits[cluster] = (float) (1 / (1 + (dx * dx + dy * dy) / noise));
            fitted[cluster] = site;
        }
        return fits[cluster];
    }
}
