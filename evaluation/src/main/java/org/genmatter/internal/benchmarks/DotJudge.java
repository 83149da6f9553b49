package org.genmatter.internal.benchmarks;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.drawing.Overlays;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.metrics.DotProbe;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.stimuli.DotQuestion;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.Video;

/** Puts the question to a chain: do the two probes end in the same cluster? */
record DotJudge(DotQuestion question) implements Judge {
    @Override
    public List<Location> files() {
        return List.of();
    }

    @Override
    public String variant() {
        return question.toString();
    }

    @Override
    public Hearing hear(boolean supervised) {
        List<DotProbe> probes = question.probes().stream()
                .map(point -> new DotProbe(point.get(0), point.get(1)))
                .toList();
        return new Hearing() {
            private boolean same;

            @Override
            public void observe(Explained frame) {
                if (question.start() + frame.matter().frame() < question.probeFrame()) {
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

    @Override
    public List<Score> baseline(Video video, Settings settings, Workbench workbench) {
        return answer(question.same());
    }

    @Override
    public List<Score> external(Location predictions, String video, boolean supervised) {
        throw new BadInputException("Random dots have no masks to score");
    }

    @Override
    public List<Location> externalFiles(Location predictions, String video) {
        return List.of();
    }

    @Override
    public Optional<LabelMap> mask(Explained frame) {
        return Optional.empty();
    }

    @Override
    public Optional<LabelMap> truth(int frame) {
        return Optional.empty();
    }

    /** The dots in their clusters' colours, and the probes where they were shown. */
    @Override
    public BufferedImage illustrate(Explained frame, Video video) {
        Points dots = frame.view().points();
        double[] extent = IntStream.range(0, 2)
                .mapToDouble(c -> IntStream.range(0, dots.size())
                        .mapToDouble(n -> dots.columns()[c][n])
                        .reduce(1, Math::max))
                .toArray();
        double scale = 320 / Vectors.max(extent);
        BufferedImage image = new BufferedImage(
                1 + (int) (scale * extent[0]), 1 + (int) (scale * extent[1]), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = image.createGraphics();
        int[] groups = frame.segments().labels();
        for (int n = 0; n < dots.size(); n++) {
            if (!Float.isNaN(frame.view().flow().planes()[0][n])) {
                pen.setColor(Overlays.colour(groups[n]));
                pen.fillRect((int) (scale * dots.columns()[0][n]), (int) (scale * dots.columns()[1][n]), 2, 2);
            }
        }
        pen.setColor(Color.WHITE);
        question.probes()
                .forEach(probe ->
                        pen.fill(new Ellipse2D.Double(scale * probe.get(0) - 4, scale * probe.get(1) - 4, 8, 8)));
        pen.dispose();
        return image;
    }

    private static List<Score> answer(boolean same) {
        return List.of(new Score(-1, 0, "percent_same", same ? 100 : 0));
    }
}
