package org.genmatter.internal.jobs.compare;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;

/** The rules by which a run is worse than another: a metric's mean fell, or one video did. */
final class Gate {
    /** The level of the two-sided tests, over all of them together. */
    private static final double LEVEL = 0.05;

    private final List<Change> changes;
    private final double[] adjusted;
    private final double maxDrop;

    /**
     * One config's metric in both runs, on the videos that both have.
     *
     * @param tested whether a fall of its mean counts
     * @param lowerIsBetter whether it is a rise that counts as a fall
     * @param range its whole range, if a fall of one video counts, and otherwise infinity
     */
    record Change(
            RunValues.Key key,
            String label,
            Map<String, VideoScore> before,
            Map<String, VideoScore> after,
            Scenes scenes,
            boolean tested,
            boolean lowerIsBetter,
            double range) {
        Paired paired() {
            return Paired.of(
                            before.keySet().stream()
                                    .collect(Collectors.toMap(
                                            video -> video,
                                            video -> now(video).mean()
                                                    - then(video).mean())),
                            video -> Math.max(then(video).objects(), now(video).objects()),
                            scenes)
                    .orElseThrow();
        }

        VideoScore then(String video) {
            return requireNonNull(before.get(video));
        }

        VideoScore now(String video) {
            return requireNonNull(after.get(video));
        }
    }

    /** The largest drop is a share of a metric's range, or infinity to judge no single video. */
    Gate(List<Change> changes, double maxDrop) {
        this.changes = changes;
        this.maxDrop = maxDrop;
        // A comparison in which nothing moved cannot find anything, so it does not weaken the others.
        adjusted = Significance.holm(changes.stream()
                .mapToDouble(change -> {
                    Paired paired = change.paired();
                    return change.tested && paired.wins() + paired.losses() > 0
                            ? paired.test().p()
                            : Double.NaN;
                })
                .toArray());
    }

    boolean trips() {
        return IntStream.range(0, changes.size())
                .anyMatch(i -> verdict(i).equals("REGRESSION")
                        || !fallen(changes.get(i)).isEmpty());
    }

    /** A change's p with Holm's adjustment, or NaN if it is not tested. */
    double p(int change) {
        return adjusted[change];
    }

    String verdict(int change) {
        return adjusted[change] < LEVEL
                ? changes.get(change).paired().estimate().value() < 0 != changes.get(change).lowerIsBetter
                        ? "REGRESSION"
                        : "better"
                : "";
    }

    /** The videos that fell too far. */
    List<String> fallen(Change change) {
        return change.before.keySet().stream()
                .filter(video -> change.lowerIsBetter
                        ? change.then(video).fellFrom(change.now(video), maxDrop * change.range)
                        : change.now(video).fellFrom(change.then(video), maxDrop * change.range))
                .toList();
    }
}
