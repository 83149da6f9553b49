package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.RigidScene;

/**
 * Finds the clusters that are still, and only nearer than the background, where there is no depth.
 *
 * <p>Such a cluster's flow differs from the background plane's by ρ A(p) e, where e is the direction of the camera's
 * translation and ρ > 0 is each particle's latent inverse depth beyond the plane's. With ρ free, only the difference
 * across A(p) e is a misfit. One body that slides would pass that test for some e, so e needs two witnesses that do not
 * touch, and the background itself has to flow along it.
 */
final class Parallax {
    /** How fast the background has to flow along e, in units of the noise. */
    private static final double LEAST_DRIFT = 0.5;

    private static final int AZIMUTHS = 240;
    private static final int ELEVATIONS = 30;

    /** The mean squared misfit, in units of the noise, at which a cluster is as likely to move as not. */
    private static final double LIMIT = 3;

    private Parallax() {}

    /**
     * One cluster's differences d from the background's flow.
     *
     * @param products the mean of c cᵀ / s², where c · e = d × A(p) e
     * @param weight how much it can say, which grows slowly with its size
     */
    private record Witness(int cluster, double[] centre, double[] difference, double[] products, double weight) {
        double misfit(double[] e) {
            double x = e[0] - centre[0] * e[2];
            double y = e[1] - centre[1] * e[2];
            return x * difference[0] + y * difference[1] <= 0
                    ? Double.POSITIVE_INFINITY
                    : Vectors.dot(e, Matrices.apply(products, e)) / (x * x + y * y);
        }
    }

    /** The clusters that parallax explains, given the camera's cluster and those that are known to be still. */
    static IntStream explained(RigidScene scene, int camera, boolean[] still, Seams seams) {
        FlowPatches patches = scene.patches();
        int[][] members = scene.members();
        List<Witness> witnesses = IntStream.range(0, members.length)
                .filter(k -> k != camera)
                .mapToObj(k -> witness(scene, k, members[k], camera))
                .toList();
        // The background's flow along e is linear in e.
        double[] drift = new double[3];
        for (int l : members[camera]) {
            double[] flow = patches.flows()[l];
            drift = Vectors.addScaled(
                    drift,
                    1 / (members[camera].length * Math.sqrt(patches.variances()[l])),
                    new double[] {flow[0], flow[1], -Vectors.dot(flow, patches.places()[l])});
        }
        double[] best = null;
        double bestSupport = 0;
        for (int i = 0; witnesses.size() > 1 && i < AZIMUTHS * (2 * ELEVATIONS + 1); i++) {
            double azimuth = 2 * Math.PI * (i % AZIMUTHS) / AZIMUTHS;
            double elevation = Math.PI / 2 * (Math.floorDiv(i, AZIMUTHS) - ELEVATIONS) / ELEVATIONS;
            double[] e = {
                Math.cos(azimuth) * Math.cos(elevation), Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation)
            };
            double support = Vectors.dot(e, drift) > LEAST_DRIFT ? support(witnesses, e) : 0;
            if (support > bestSupport) {
                best = e;
                bestSupport = support;
            }
        }
        if (best == null) {
            return IntStream.empty();
        }
        double[] e = best;
        Set<Integer> agreed = witnesses.stream()
                .filter(witness -> witness.misfit(e) < LIMIT)
                .map(Witness::cluster)
                .collect(Collectors.toSet());
        int[] groups = seams.groups(agreed::contains, (one, other) -> still[one] == still[other]);
        return Arrays.stream(groups).max().orElse(0) > 0 ? agreed.stream().mapToInt(k -> k) : IntStream.empty();
    }

    private static double support(List<Witness> witnesses, double[] e) {
        double total = 0;

        for (Witness witness : witnesses) {
            total += witness.weight * Math.max(0, LIMIT - witness.misfit(e));
        }
        return total;
    }

    private static Witness witness(RigidScene scene, int cluster, int[] members, int camera) {
        FlowPatches patches = scene.patches();
        double[] products = new double[9];
        double[] difference = new double[2];
        double total = Arrays.stream(members)
                .mapToDouble(l -> 1 / patches.variances()[l])
                .sum();
        double noise = Vectors.quantile(
                Arrays.stream(members).mapToDouble(l -> patches.variances()[l]).toArray(), 0.25);
        for (int l : members) {
            double share = 1 / (patches.variances()[l] * total);
            double[] d = Vectors.subtract(
                    FlowBasis.flow(scene.motions()[cluster], patches, l),
                    FlowBasis.flow(scene.motions()[camera], patches, l));
            double[] c = {-d[1], d[0], d[1] * patches.places()[l][0] - d[0] * patches.places()[l][1]};
            products = Vectors.addScaled(products, share / noise, Matrices.outer(c, c));
            difference = Vectors.addScaled(difference, share, d);
        }
        return new Witness(
                cluster,
                patches.mean(patches.places(), members),
                difference,
                products,
                Math.sqrt(patches.areaOf(members)));
    }
}
