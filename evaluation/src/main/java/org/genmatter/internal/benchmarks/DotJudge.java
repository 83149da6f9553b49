package org.genmatter.internal.benchmarks;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.metrics.DotProbe;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.stimuli.DotQuestion;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.Video;

/** Puts the question to a chain: do the two probes end in the same cluster? */
record DotJudge(DotQuestion question) implements Judge {
    @Override
    public List<Location> files() { return List.of(); }

    @Override
    public String variant() { return question.toString(); }

    @Override
    public Hearing hear(boolean supervised) {
        List<DotProbe> probes = question.probes().stream().map(point -> new DotProbe(point.get(0), point.get(1))).toList();
        return new Hearing() {
            private boolean same;

            @Override
            public void observe(Explained frame) {
                if (question.start() + frame.matter().frame() < question.probeFrame()) { return; }
                int[] groups = frame.segments().labels();
                int[] votes = probes.stream().mapToInt(probe -> probe.vote(frame.view().points(), n -> !Float.isNaN(frame.view().flow().planes()[0][n]), n -> groups[n])).toArray();
                same = votes[0] == votes[1];
            }

            @Override
            public List<Score> scores() { return answer(same); }
        };
    }

    @Override
    public List<Score> baseline(Video video, Settings settings, Workbench workbench) { return answer(question.same()); }

    @Override
    public List<Score> external(Location predictions, String video, boolean supervised) { throw new BadInputException("Random dots have no masks to score"); }

    @Override
    public List<Location> externalFiles(Location predictions, String video) { return List.of(); }

    @Override
    public Optional<LabelMap> mask(Explained frame) { return Optional.empty(); }

    @Override
    public Optional<LabelMap> truth(int frame) { return Optional.empty(); }

    private static List<Score> answer(boolean same) { return List.of(new Score(-1, 0, "percent_same", same ? 100 : 0)); }
}
