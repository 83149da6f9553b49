package org.genmatter.internal.perception.tracks;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_video;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.TermCriteria;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.OpenCv;

/**
 * Finds corners (Shi and Tomasi, CVPR 1994) and follows them by pyramidal Lucas-Kanade. One that does not come back to
 * where it was ends.
 */
public final class CornerTracker {
    public static final String VERSION = "1";

    /** The weakest corner, as a share of the picture's strongest that has room. */
    private static final double QUALITY = 0.01;

    /** The least gradient that a window needs in its weaker direction, in OpenCV's unit. */
    private static final double FAINTEST = 0.0015;

    /** How far from its start a point may be after going forth and back, in pixels. */
    private static final double RETURN = 0.7;

    /**
     * A point needs so many of its nearest to move as it does: within these pixels, plus this share of their distance.
     */
    private static final int NEAREST = 8;

    private static final int COMPANIONS = 1;
    private static final double APART = 0.5;
    private static final double STRAIN = 0.1;

    /** Corners are put close together while there are fewer than this. */
    private static final int CLOSE = 1300;

    /**
     * A window's gradient in its weaker direction must be this share of that in its stronger, in squares. Along a line,
     * a point slides.
     */
    private static final double ROUNDNESS = 0.1;

    private static final int WINDOW = 9;
    private static final int LEVELS = 4;
    private static final int ITERATIONS = 20;
    private static final double SETTLED = 0.01;

    private CornerTracker() {}

    /** The corners of a picture: those of the one before that can be followed, and new ones within a box. */
    public static Corners next(Corners known, Picture before, Picture picture, Box within) {
        try (Mat from = OpenCv.grey(before);
                Mat to = OpenCv.grey(picture)) {
            Corners kept = known;
            if (known.tracks().length > 0) {
                byte[] grey = new byte[known.size().area()];
                to.data().get(grey);
                float[] there = follow(from, to, known.places());
                float[] back = follow(to, from, there);
                IntPredicate returned = n -> within.contains((int) there[2 * n], (int) there[2 * n + 1])
                        && Math.hypot(back[2 * n] - known.places()[2 * n], back[2 * n + 1] - known.places()[2 * n + 1])
                                < RETURN;
                kept = known.movedTo(
                        there,
                        returned.and(n -> isRound(grey, known.size(), there[2 * n], there[2 * n + 1]))
                                .and(accompanied(
                                        known,
                                        there,
                                        IntStream.range(0, known.tracks().length)
                                                .filter(returned)
                                                .toArray())));
            }
            // Faint parts get their corners first, far apart, so that the strong parts do not take all the room.
            kept = kept.plus(find(to, kept, within, 2 * kept.spacing(), Corners.MOST, QUALITY / 10));
            return kept.plus(find(to, kept, within, kept.spacing(), CLOSE, QUALITY));
        }
    }

    private static boolean isRound(byte[] grey, Size size, double x, double y) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        int width = size.width();
        for (int row = Math.max(1, (int) y - WINDOW / 2); row <= Math.min(size.height() - 2, y + WINDOW / 2.0); row++) {
            for (int column = Math.max(1, (int) x - WINDOW / 2);
                    column <= Math.min(width - 2, x + WINDOW / 2.0);
                    column++) {
                int site = row * width + column;
                int across = (grey[site + 1] & 255) - (grey[site - 1] & 255);
                int down = (grey[site + width] & 255) - (grey[site - width] & 255);
                xx += across * across;
                xy += across * down;
                yy += down * down;
            }
        }
        double gap = Math.hypot(xx - yy, 2 * xy);
        return xx + yy - gap > ROUNDNESS * (xx + yy + gap);
    }

    /** A point that moves unlike all around it has slipped, along an edge or onto a pattern's next repeat. */
    private static IntPredicate accompanied(Corners known, float[] there, int[] others) {
        float[] here = known.places();
        SortedPlaces places = new SortedPlaces(Arrays.stream(others)
                .mapToObj(n -> new double[] {here[2 * n], here[2 * n + 1]})
                .toList());
        return n -> Arrays.stream(places.nearest(here[2 * n], here[2 * n + 1], NEAREST + 1))
                        .map(place -> others[place])
                        .filter(m -> {
                            double x = here[2 * m] - here[2 * n];
                            double y = here[2 * m + 1] - here[2 * n + 1];
                            return Math.hypot(there[2 * m] - there[2 * n] - x, there[2 * m + 1] - there[2 * n + 1] - y)
                                    < APART + STRAIN * Math.hypot(x, y);
                        })
                        .count()
                > COMPANIONS;
    }

    /** A point that is lost goes outside the picture. */
    private static float[] follow(Mat from, Mat to, float[] places) {
        try (Mat start = OpenCv.points(places);
                Mat end = new Mat();
                Mat found = new Mat();
                Mat errors = new Mat();
                var window = new org.bytedeco.opencv.opencv_core.Size(WINDOW, WINDOW);
                TermCriteria until = new TermCriteria(TermCriteria.COUNT | TermCriteria.EPS, ITERATIONS, SETTLED)) {
            opencv_video.calcOpticalFlowPyrLK(from, to, start, end, found, errors, window, LEVELS, until, 0, FAINTEST);
            float[] next = new float[places.length];
            end.<FloatBuffer>createBuffer().get(next);
            ByteBuffer flags = found.createBuffer();
            for (int i = 0; i < next.length; i++) {
                next[i] = flags.get(i / 2) == 0 ? -2 * WINDOW : next[i];
            }
            return next;
        }
    }

    private static float[] find(Mat grey, Corners known, Box within, int spacing, int most, double quality) {
        int room = most - known.tracks().length;
        if (room <= 0) {
            return new float[0];
        }
        byte[] vacant = known.vacant(spacing);
        int width = known.size().width();
        int margin = known.spacing() / 2;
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
            opencv_imgproc.goodFeaturesToTrack(grey, corners, room, quality, spacing, mask, 5, false, 0);
            float[] fresh = new float[2 * (int) corners.total()];
            if (fresh.length > 0) {
                corners.<FloatBuffer>createBuffer().get(fresh);
            }
            return fresh;
        }
    }
}
