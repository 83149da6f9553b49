package org.genmatter.internal.core.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Settings;

/**
 * A hard grouping of the first frame, by hierarchical k-means within each region.
 *
 * @param particles each point's particle
 * @param clusters each particle's cluster
 * @param regions each cluster's region, or zero
 */
public record Partition(int[] particles, int[] clusters, int[] regions) {
    private static final int LEAST_OBJECT_PARTICLES = 3;

    /**
     * How to divide a frame.
     *
     * @param objectBoost how many times its area's share of the particles an object gets
     */
    public record Plan(int particles, int clusters, int clustersPerObject, double objectBoost, double velocityWeight) {
        public static Plan from(Settings settings) {
            return new Plan(
                    settings.get(ModelKeys.PARTICLES),
                    settings.get(ModelKeys.CLUSTERS),
                    settings.get(ModelKeys.CLUSTERS_PER_OBJECT),
                    settings.get(ModelKeys.OBJECT_BOOST),
                    settings.get(InferenceKeys.KMEANS_VELOCITY_WEIGHT));
        }
    }

    public static Partition of(Points points, Regions regions, Plan plan, RandomKey key) {
        int[] regionOfPoint = Arrays.stream(points.sites()).map(regions::at).toArray();
        int[][] members =
                Groups.of(regionOfPoint, 1 + Arrays.stream(regionOfPoint).max().orElse(0));
        int[] particleCounts = particleCounts(members, regions.objects(), plan);
        int[] particles = new int[points.size()];
        List<Integer> clusters = new ArrayList<>();
        List<Integer> clusterRegions = new ArrayList<>();
        // The unsegmented rest comes last, so that the first object is cluster 0.
        for (int i = 1; i <= members.length; i++) {
            int region = i % members.length;
            if (members[region].length == 0) {
                continue;
            }
            Points inside = points.select(members[region]);
            int[] labels = KMeans.labels(inside, particleCounts[region], plan.velocityWeight, key.child(region));
            for (int n = 0; n < labels.length; n++) {
                particles[members[region][n]] = clusters.size() + labels[n];
            }
            int wanted = region == 0
                    ? restClusters(members, regions.objects(), plan, clusterRegions.size())
                    : regions.objects() ? plan.clustersPerObject : 1;
            int[] grouped = KMeans.labels(
                    centroids(inside, labels),
                    wanted,
                    plan.velocityWeight,
                    key.child(region).child("clusters"));
            for (int cluster : grouped) {
                clusters.add(clusterRegions.size() + cluster);
            }
            clusterRegions.addAll(
                    Collections.nCopies(1 + Arrays.stream(grouped).max().orElse(0), region));
        }
        return new Partition(
                particles,
                clusters.stream().mapToInt(k -> k).toArray(),
                clusterRegions.stream().mapToInt(r -> r).toArray());
    }

    private static int[] particleCounts(int[][] members, boolean objects, Plan plan) {
        double segmented =
                Arrays.stream(members).skip(1).mapToInt(region -> region.length).sum();
        double boost = objects ? plan.objectBoost : 1;
        int[] counts = new int[members.length];
        for (int region = 1; region < counts.length; region++) {
            int share =
                    (int) (plan.particles * boost * members[region].length / (boost * segmented + members[0].length));
            counts[region] = members[region].length == 0 ? 0 : Math.max(objects ? LEAST_OBJECT_PARTICLES : 1, share);
        }
        counts[0] = Math.max(1, plan.particles - Arrays.stream(counts).sum());
        return counts;
    }

    /**
     * Beside objects the rest takes the clusters that are left. Beside proposals it gets clusters of about their size.
     */
    private static int restClusters(int[][] members, boolean objects, Plan plan, int taken) {
        long segmented =
                Arrays.stream(members).skip(1).mapToInt(region -> region.length).sum();
        return (int) Math.max(
                1,
                objects || segmented == 0
                        ? plan.clusters - taken
                        : Math.min(plan.particles, (long) taken * members[0].length / segmented));
    }

    private static Points centroids(Points points, int[] labels) {
        int[] sizes = Groups.sizes(labels, 1 + Arrays.stream(labels).max().orElse(0));
        float[][] columns = new float[2 * points.dimensions()][sizes.length];
        for (int c = 0; c < columns.length; c++) {
            for (int n = 0; n < labels.length; n++) {
                columns[c][labels[n]] += points.columns()[c][n] / sizes[labels[n]];
            }
        }
        return Points.of(points.dimensions(), columns);
    }
}
