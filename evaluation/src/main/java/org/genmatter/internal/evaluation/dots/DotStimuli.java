package org.genmatter.internal.evaluation.dots;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.perception.video.Attention;
import org.jspecify.annotations.Nullable;

/** Rebuilds random-dot stimuli from three tables: the user's, or else the ones that ship with the product. */
record DotStimuli(@Nullable Location tables) implements Stimuli {
    public static final String QUESTIONS = "RDK_configs.json";
    public static final String SCENES = "scenes.json";
    public static final String HUMAN = "human.csv";
    static final String RECONSTRUCTED =
            "Reconstructed stimuli: the participants saw other dots, moved by estimated flow of the same scenes.\n";

    public static String shipped(String table) {
        try {
            return IOUtils.toString(
                    requireNonNull(DotStimuli.class.getResource("/org/genmatter/rdk/" + table)),
                    StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String recipe() {
        return "dots-1 " + text(QUESTIONS) + text(SCENES) + (hasOwnAnswers() ? text(HUMAN) : "");
    }

    @Override
    public Optional<Stimuli> drawn(List<Integer> draws) {
        return Optional.of(new DotDraws(this, draws));
    }

    @Override
    public List<String> videos() {
        return List.copyOf(questions().keySet());
    }

    @Override
    public void write(Location out, List<String> videos, long seed) {
        Map<String, DotQuestion> questions = questions();
        Json scenes = Json.parse(text(SCENES), place(SCENES));
        Map<Integer, Location> files = new TreeMap<>();
        videos.stream().map(questions::get).forEach(question -> files.put(question.scene(), question.dots(out)));
        files.entrySet().parallelStream()
                .filter(entry -> !entry.getValue().isFile())
                .forEach(entry -> {
                    DotScene scene = DotScene.parse(scenes, entry.getKey());
                    NumpyArray.write(
                            entry.getValue(),
                            "points_data",
                            new int[] {scene.frames(), DotScene.DOTS, 2},
                            scene.dots(RandomKey.of(seed).child(entry.getKey()).draws()));
                });
        out.child(QUESTIONS).write(text(QUESTIONS));
        if (tables == null || hasOwnAnswers()) {
            out.child(HUMAN).write(text(HUMAN));
        }
        out.child(NOTICE).write(RECONSTRUCTED);
    }

    /** Each stimulus as a video that plays forward and then backward, with its probes in red and green. */
    @Override
    public void illustrate(Location out) {
        Json scenes = Json.parse(text(SCENES), place(SCENES));
        questions().forEach((name, question) -> {
            List<float[]> dots = new ArrayList<>();
            NumpyArray.open(question.dots(out), "points_data", false).drain(dots::add);
            Size canvas = DotScene.parse(scenes, question.scene()).canvas();
            int span = question.end() - question.start();
            List<Integer> order = IntStream.rangeClosed(-span, span)
                    .mapToObj(step -> question.end() - Math.abs(step))
                    .toList();
            VideoWriter.write(
                    out.child("videos").child(name + ".mp4"),
                    20,
                    Source.of(order).map(frame -> draw(canvas, dots.get(frame), question, frame)));
        });
    }

    private static BufferedImage draw(Size canvas, float[] dots, DotQuestion question, int frame) {
        BufferedImage image = new BufferedImage(canvas.width(), canvas.height(), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = image.createGraphics();
        for (int i = 0; i < dots.length; i += 2) {
            pen.fill(new Ellipse2D.Float(dots[i] - 1.5f, dots[i + 1] - 1.5f, 3, 3));
        }
        for (int probe = 0; probe < 2 && Math.abs(frame - question.probeFrame()) <= Attention.FRAMES; probe++) {
            pen.setColor(probe == 0 ? Color.RED : Color.GREEN);
            pen.fill(new Ellipse2D.Double(
                    question.probes().get(probe).get(0) - 6,
                    question.probes().get(probe).get(1) - 6,
                    12,
                    12));
        }
        pen.dispose();
        return image;
    }

    private boolean hasOwnAnswers() {
        return tables != null && tables.child(HUMAN).isFile();
    }

    private Map<String, DotQuestion> questions() {
        return DotQuestion.parse(text(QUESTIONS), place(QUESTIONS));
    }

    private String text(String table) {
        return tables == null ? shipped(table) : TextFile.read(tables.child(table));
    }

    private Location place(String table) {
        return tables == null ? new LocalLocation(table) : tables.child(table);
    }
}
