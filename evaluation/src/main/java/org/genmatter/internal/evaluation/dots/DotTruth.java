package org.genmatter.internal.evaluation.dots;

import java.util.List;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Puts the question to a chain: do the two probes end in the same cluster? */
record DotTruth(DotQuestion question) implements GroundTruth {
    @Override
    public List<Location> files() {
        return List.of();
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        List<DotProbe> probes = question.probes().stream()
                .map(point -> new DotProbe(point.get(0), point.get(1)))
                .toList();
        return new Scorer() {
            private boolean same;

            @Override
            public void observe(FrameResult frame) {
                if (question.start() + frame.tracked().frame() < question.probeFrame()) {
                    return;
                }
                int[] groups = frame.segments().labels();
                int[] votes = probes.stream()
                        .mapToInt(probe -> probe.vote(
                                frame.view().points(),
                                n -> !Float.isNaN(frame.view().flow().planes()[0][n]),
                                n -> groups[n]))
                        .toArray();
                same = votes[0] == votes[1];
            }

            @Override
            public List<Score> scores() {
                return answer(same);
            }
        };
    }

    static List<Score> answer(boolean same) {
        return List.of(new Score(-1, 0, Metrics.ANSWER, same ? 100 : 0));
    }
}
