package org.genmatter.internal.evaluation.dots;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Shows random dots, which have no masks. */
record DotPresenter(DotQuestion question) implements Presenter {
    @Override
    public Optional<LabelMap> mask(FrameResult frame) {
        return Optional.empty();
    }

    /** The dots in their clusters' colours, and the probes where they were shown. */
    @Override
    public BufferedImage illustrate(FrameResult frame, Video video, GroundTruth truth) {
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

    @Override
    public Optional<Function<FrameResult, Shown>> painter() {
        return Optional.of(new DotPainter(question));
    }
}
