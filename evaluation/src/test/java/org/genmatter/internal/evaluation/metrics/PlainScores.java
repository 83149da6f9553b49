package org.genmatter.internal.evaluation.metrics;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A plain twin of the queries, for tests of this module, which has no Spark. */
public final class PlainScores {
    private PlainScores() {}

    /** The mean over objects of each one's mean Jaccard index. Of an object's proposals, the best counts. */
    public static double jaccard(List<? extends Measurement> measured, Count.Kind kind) {
        return measured.stream()
                .filter(Count.class::isInstance)
                .map(Count.class::cast)
                .filter(count -> count.kind() == kind)
                .collect(Collectors.groupingBy(
                        Count::object,
                        Collectors.groupingBy(Count::label, Collectors.averagingDouble(PlainScores::jaccard))))
                .values()
                .stream()
                .mapToDouble(labels -> Collections.max(labels.values()))
                .average()
                .orElseThrow();
    }

    private static double jaccard(Count count) {
        int union = count.predicted() + count.actual() - count.overlap();
        return union == 0 ? 1 : (double) count.overlap() / union;
    }
}
