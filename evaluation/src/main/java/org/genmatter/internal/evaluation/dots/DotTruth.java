package org.genmatter.internal.evaluation.dots;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.TrackSet;
import org.genmatter.internal.runtime.drawing.TrackPicture;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Puts the question to a chain: do the two probes end in the same cluster, or lie on one object of a scene? */
record DotTruth(DotQuestion question) implements GroundTruth {
    private static final int PICTURE_SIDE = 640;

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

    /** Each probe votes among the tracks that go on from its frame. */
    @Override
    public Judged judge(TrackSet seen, int[] groups) {
        List<Track> tracks = seen.tracks();
        int frame = question.probeFrame();
        float[][] columns = new float[4][tracks.size()];
        IntPredicate known =
                n -> tracks.get(n).indexOf(frame) >= 0 && tracks.get(n).indexOf(frame + 1) >= 0;
        IntStream.range(0, tracks.size()).filter(known).forEach(n -> {
            double[] place = tracks.get(n).place(tracks.get(n).indexOf(frame));
            columns[0][n] = (float) place[0];
            columns[1][n] = (float) place[1];
        });
        int[] votes = question.probes().stream()
                .mapToInt(probe ->
                        new DotProbe(probe.get(0), probe.get(1)).vote(Points.of(2, columns), known, n -> groups[n]))
                .toArray();

        return new Judged(
                answer(votes[0] == votes[1]),
                frame - question.start(),
                TrackPicture.draw(
                        new Picture(seen.size(), new byte[3 * seen.size().area()]),
                        PICTURE_SIDE,
                        tracks,
                        groups,
                        track -> false));
    }

    static List<Score> answer(boolean same) {
        return List.of(new Score(-1, 0, Metrics.ANSWER, same ? 100 : 0));
    }
}
