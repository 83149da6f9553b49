package org.genmatter.internal.perception.tracks;

import static java.util.Objects.requireNonNullElseGet;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.OpenCv;

/**
 * Finds corners (Shi and Tomasi, CVPR 1994) and follows them: by {@link Steps} to the pixel, and by each one's
 * {@link Template} to a part of it.
 */
public final class CornerTracker {
    public static final String VERSION = "2";

    /** The weakest corner, as a share of the picture's strongest that has room. */
    private static final double QUALITY = 0.0015;

    /** So many of the corners that are put far apart lie along the side of a square of the picture's area. */
    private static final double SPARSE = 33;

    /** Along a line, a point slides. It needs this {@link Grey#roundness}. */
    private static final double ROUNDNESS = 0.03;

    /**
     * A template fits if its error, and its distance from where the step ends, are under these pixels. One that lies on
     * an edge between two motions soon stops fitting, and its point ends.
     */
    private static final double MISFIT = 2;

    private static final double JUMP = 1;

    /** A point takes a new template when the old one is stretched by this factor. */
    private static final double STRETCH = 1.4;

    private CornerTracker() {}

    /** The corners of a picture: those of the one before that can be followed, and new ones within a box. */
    public static Corners next(Corners known, Picture before, Picture picture, Box within) {
        try (Mat from = OpenCv.grey(before);
                Mat to = OpenCv.grey(picture)) {
            Corners kept = known.tracks().length == 0 ? known : followed(known, from, to, within);
            // Faint parts get their corners first, far apart, so that the strong parts do not take all the room.
            int apart =
                    (int) Math.max(2.0 * kept.spacing(), Math.sqrt(kept.size().area()) / SPARSE);
            kept = kept.plus(find(to, kept, within, apart));
            return kept.plus(find(to, kept, within, kept.spacing()));
        }
    }

    private static Corners followed(Corners known, Mat from, Mat to, Box within) {
        Grey before = Grey.of(from);
        Grey now = Grey.of(to);
        double[][] places = IntStream.range(0, known.tracks().length)
                .mapToObj(n -> new double[] {known.places()[2 * n], known.places()[2 * n + 1]})
                .toArray(double[][]::new);
        List<Corners.Past> pasts = Arrays.stream(known.tracks())
                .mapToObj(track -> known.pasts().getOrDefault(track, Corners.Past.NONE))
                .toList();
        double[][] steps = Steps.between(
                from, to, places, pasts.stream().map(Corners.Past::step).toArray(double[][]::new));
        float[] there = new float[2 * places.length];
        Map<Integer, Corners.Past> next = new HashMap<>();
        for (int n : IntStream.range(0, places.length)
                .filter(n -> steps[n].length > 0)
                .toArray()) {
            double[] end = Vectors.add(places[n], steps[n]);
            if (!within.contains((int) end[0], (int) end[1])
                    || now.roundness(end[0], end[1], Steps.WINDOW / 2) < ROUNDNESS) {
                continue;
            }
            Template template = requireNonNullElseGet(
                    pasts.get(n).template(), () -> Template.of(before, places[n][0], places[n][1]));
            Template.Match match = template.match(now, end);
            if (match.error() < MISFIT && Vectors.squaredDistance(match.place(), end) < JUMP * JUMP) {
                there[2 * n] = (float) match.place()[0];
                there[2 * n + 1] = (float) match.place()[1];
                next.put(
                        known.tracks()[n],
                        new Corners.Past(steps[n], match.template().stretch() < STRETCH ? match.template() : null));
            }
        }
        return known.movedTo(there, n -> next.containsKey(known.tracks()[n])).with(next);
    }

    private static float[] find(Mat grey, Corners known, Box within, int spacing) {
        int room = Corners.MOST - known.tracks().length;
        if (room <= 0) {
            return new float[0];
        }
        byte[] vacant = known.vacant(spacing);
        int width = known.size().width();
        int margin = Steps.WINDOW / 2;
        for (int site = 0; site < vacant.length; site++) {
            int x = site % width;
            int y = site / width;
            vacant[site] = within.contains(x - margin, y - margin) && within.contains(x + margin, y + margin)
                    ? vacant[site]
                    : 0;
        }
        try (Mat mask = new Mat(known.size().height(), width, opencv_core.CV_8UC1);
                Mat corners = new Mat()) {
            mask.data().put(vacant);
            opencv_imgproc.goodFeaturesToTrack(grey, corners, room, QUALITY, spacing, mask, 5, false, 0);
            float[] fresh = new float[2 * (int) corners.total()];
            if (fresh.length > 0) {
                corners.<FloatBuffer>createBuffer().get(fresh);
            }
            return fresh;
        }
    }
}
