package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.evaluation.benchmark.NumberRows;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.masks.MaskScorer;
import org.genmatter.internal.evaluation.masks.MaskTruth;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.ProposalScore;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.FrameResult;

/**
 * A long scene's masks and poses. Each solid's turn over the clip is compared with that of the label that J matched to
 * it.
 */
record LongTruth(MaskTruth masks, Location folder) implements SolidsTruth {
    static final String TURN_ERROR = "object_turn_error";

    @Override
    public List<Location> files() {
        return Stream.concat(masks.files().stream(), objects().mapToObj(object -> folder.child(PoseLog.path(object))))
                .toList();
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        Scorer regions = masks.newScorer(supervised);
        return new Scorer() {
            private final Map<Integer, NavigableMap<Integer, Pose>> found = new HashMap<>();
            private final List<Measurement> scores = new ArrayList<>();

            @Override
            public void observe(FrameResult frame) {
                int index = frame.tracked().frame();
                regions.observe(frame);
                frame.poses()
                        .ifPresent(poses -> poses.worldFromObject()
                                .forEach((label, pose) -> found.computeIfAbsent(label, absent -> new TreeMap<>())
                                        .put(index, pose)));
                mask(index).ifPresent(truth -> {
                    int[] labels = frame.objects().resized(truth.size()).labels();
                    scores.add(new Score(
                            index,
                            0,
                            Metrics.FALSE_AREA,
                            IntStream.range(0, labels.length)
                                    .map(i -> labels[i] > 0 && truth.labels()[i] == 0 ? 1 : 0)
                                    .average()
                                    .orElse(0)));
                });
            }

            @Override
            public List<? extends Measurement> take() {
                return regions.take();
            }

            @Override
            public List<Measurement> scores() {
                scores.addAll(regions.scores());
                objects().filter(object -> regions instanceof MaskScorer).forEach(object -> {
                    NavigableMap<Double, Pose> truth = NumberRows.poses(folder.child(PoseLog.path(object)));
                    ((MaskScorer) regions).candidates(object).forEach(label -> {
                        Score error = new Score(
                                -1,
                                object,
                                TURN_ERROR,
                                turn(truth)
                                        .degreesFrom(turn(found.getOrDefault(label, new TreeMap<>())
                                                .subMap(
                                                        truth.firstKey().intValue(),
                                                        true,
                                                        truth.lastKey().intValue(),
                                                        true))));
                        scores.add(supervised ? error : new ProposalScore(label, error));
                    });
                });
                return scores;
            }
        };
    }

    private IntStream objects() {
        return IntStream.range(1, LabelMap.VOID)
                .takeWhile(object -> folder.child(PoseLog.path(object)).isFile());
    }

    /** From its first pose to its last, in the world. A label that has none does not turn. */
    private static Pose turn(NavigableMap<?, Pose> path) {
        return path.isEmpty()
                ? Pose.IDENTITY
                : path.lastEntry().getValue().after(path.firstEntry().getValue().inverse());
    }
}
