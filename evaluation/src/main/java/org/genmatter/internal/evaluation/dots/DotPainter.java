package org.genmatter.internal.evaluation.dots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.jspecify.annotations.Nullable;

/** Draws a stimulus for the viewer: its dots as small squares, and its probes as they follow those. */
final class DotPainter implements Function<FrameResult, Presenter.Shown> {
    private static final int DOT_SIDE = 4;
    private static final int PROBE_RADIUS = 12;
    private static final int LONGER_SIDE = 640;
    private static final List<Color> PROBE_COLOURS = List.of(Color.RED, Color.GREEN);

    private final DotQuestion question;
    private final List<DotProbe> probes;
    private @Nullable Canvas canvas;

    /** A raster that holds the first frame's dots, and the camera that puts them there. */
    private record Canvas(Size size, Camera camera) {
        static Canvas around(Points dots) {
            double[] low = IntStream.range(0, 2)
                    .mapToDouble(c -> NumberUtils.min(dots.columns()[c]))
                    .toArray();
            double[] span = IntStream.range(0, 2)
                    .mapToDouble(c -> NumberUtils.max(dots.columns()[c]) - low[c])
                    .toArray();
            double scale = (LONGER_SIDE - 1) / Math.max(1e-9, Vectors.max(span));
            return new Canvas(
                    new Size(1 + (int) (scale * span[0]), 1 + (int) (scale * span[1])),
                    new Camera(scale * Camera.FLAT_DEPTH, scale * Camera.FLAT_DEPTH, -scale * low[0], -scale * low[1]));
        }
    }

    DotPainter(DotQuestion question) {
        this.question = question;
        probes = question.probes().stream()
                .map(point -> new DotProbe(point.get(0), point.get(1)))
                .toList();
    }

    @Override
    public Presenter.Shown apply(FrameResult frame) {
        Points dots = frame.view().points();
        Canvas on = canvas == null ? Canvas.around(dots) : canvas;
        canvas = on;
        IntPredicate known = dot -> !Float.isNaN(frame.view().flow().planes()[0][dot]);
        BufferedImage image = new BufferedImage(on.size.width(), on.size.height(), BufferedImage.TYPE_3BYTE_BGR);
        int[] owners = new int[on.size.area()];
        Arrays.fill(owners, -1);
        for (int dot = 0; dot < dots.size(); dot++) {
            double[] at = on.camera.project(dots.position(dot));
            for (int i = 0; i < DOT_SIDE * DOT_SIDE; i++) {
                int pixel = on.size.clippedIndex(at[0] + i % DOT_SIDE - 1, at[1] + Math.floorDiv(i, DOT_SIDE) - 1);
                owners[pixel] = known.test(dot) ? dot : owners[pixel];
                image.setRGB(pixel % on.size.width(), pixel / on.size.width(), owners[pixel] < 0 ? 0x303030 : 0xb0b0b0);
            }
        }
        boolean shown = question.start() + frame.tracked().frame() >= question.probeFrame();
        ring(on.camera, image, shown ? 5 : 1);
        String caption = shown
                ? answer(frame, known)
                : "The thin rings are where the probes will appear, in frame "
                        + (question.probeFrame() - question.start()) + ".";
        int[] pixels = IntStream.range(0, owners.length)
                .filter(pixel -> owners[pixel] >= 0)
                .toArray();
        int[] drawn = Arrays.stream(pixels).map(pixel -> owners[pixel]).toArray();
        Points spread = new Points(2, dots.select(drawn).columns(), pixels, on.size.width(), false);
        return new Presenter.Shown(
                Picture.of(image),
                new FrameResult(
                        new View(spread, FloatImage.zeros(on.size, 2), on.camera),
                        frame.tracked()
                                .on(
                                        spread,
                                        Arrays.stream(drawn)
                                                .map(dot -> frame.tracked().labels()[dot])
                                                .toArray())),
                caption + " Dark dots have no known motion.");
    }

    private void ring(Camera camera, BufferedImage image, int thickness) {
        Graphics2D pen = image.createGraphics();
        pen.setStroke(new BasicStroke(thickness));
        for (int i = 0; i < probes.size(); i++) {
            double[] at = camera.project(probes.get(i).position());
            pen.setColor(PROBE_COLOURS.get(i));
            pen.draw(new Ellipse2D.Double(
                    at[0] - PROBE_RADIUS, at[1] - PROBE_RADIUS, 2 * PROBE_RADIUS, 2 * PROBE_RADIUS));
        }
        pen.dispose();
    }

    /** Moves the probes on, and says what they answer. */
    private String answer(FrameResult frame, IntPredicate known) {
        int[] groups = frame.segments().labels();
        int[] votes = probes.stream()
                .mapToInt(probe -> probe.vote(frame.view().points(), known, dot -> groups[dot]))
                .toArray();
        return "The red probe is in cluster " + (votes[0] - 1) + " and the green one in cluster " + (votes[1] - 1)
                + ", so the answer here is " + (votes[0] == votes[1] ? "same" : "different")
                + ". The last frame's answer counts. The true one is " + (question.same() ? "same." : "different.");
    }
}
