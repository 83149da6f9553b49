package org.genmatter.internal.core.math;

import java.util.Arrays;
import java.util.List;

/** Turns a label for each item into the items of each label. */
public final class Groups {
    private Groups() {}

    /** The number of items with each label. Negative labels belong to no group. */
    public static int[] sizes(int[] labels, int groupCount) {
        int[] sizes = new int[groupCount];
        for (int label : labels) {
            if (label >= 0) {
                sizes[label]++;
            }
        }
        return sizes;
    }

    /** The ascending indices of the items with each label. Negative labels belong to no group. */
    public static int[][] of(int[] labels, int groupCount) {
        return of(labels, sizes(labels, groupCount));
    }

    /** The same, where the groups' sizes are known. */
    public static int[][] of(int[] labels, int[] sizes) {
        int groupCount = sizes.length;
        int[][] groups = new int[groupCount][];
        for (int group = 0; group < groupCount; group++) {
            groups[group] = new int[sizes[group]];
        }
        int[] filled = new int[groupCount];
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] >= 0) {
                groups[labels[i]][filled[labels[i]]++] = i;
            }
        }
        return groups;
    }

    /** Renumbers labels from zero in their order, leaving no gaps. */
    public static int[] compact(int[] labels) {
        int[] numbers = sizes(labels, 1 + Arrays.stream(labels).max().orElse(0));
        int next = 0;
        for (int label = 0; label < numbers.length; label++) {
            numbers[label] = numbers[label] > 0 ? next++ : -1;
        }
        return Arrays.stream(labels).map(label -> numbers[label]).toArray();
    }

    /** The vectors at the given indices. */
    public static List<double[]> pick(double[][] vectors, int[] indices) {
        return Arrays.stream(indices).mapToObj(i -> vectors[i]).toList();
    }
}
