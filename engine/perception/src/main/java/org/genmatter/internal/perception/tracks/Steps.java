package org.genmatter.internal.perception.tracks;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_video;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.TermCriteria;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.perception.estimators.OpenCv;

/**
 * Finds each point's step into the next picture by pyramidal Lucas-Kanade. A point begins from its own last step, or
 * from its neighbours'. Those that fail try again from the steps that their neighbours have found.
 */
final class Steps {
    static final int WINDOW = 9;

    /** The pyramid's levels with nothing to go by, with the last frame's steps, and with this one's. */
    private static final int BLIND_LEVELS = 4;

    private static final int LEVELS = 2;
    private static final int SECOND_LEVELS = 1;
    private static final int ROUNDS = 3;
    private static final int GUIDES = 3;

    /** The camera has jolted if fewer points are found than this share of those that had a last step. */
    private static final double JOLT = 0.5;

    private static final int ITERATIONS = 20;
    private static final double SETTLED = 0.01;

    /** The least gradient that a window needs in its weaker direction, in OpenCV's unit. */
    private static final double FAINTEST = 0.0004;

    /** How far from its start a point may be after going forth and back, in pixels. */
    private static final double RETURN = 0.7;

    /**
     * One of so many nearest points must move as a point does: within these pixels, plus this share of their distance.
     */
    private static final int NEAREST = 8;

    private static final double APART = 0.5;
    private static final double STRAIN = 0.1;

    private final Mat from;
    private final Mat to;
    private final double[][] places;

    /** Each point's best guess so far, which is empty if it has none. */
    private final double[][] steps;

    private Steps(Mat from, Mat to, double[][] places, double[][] last) {
        this.from = from;
        this.to = to;
        this.places = places;
        steps = last.clone();
    }

    /** A step is empty where it is not known, among the last ones and in the result. */
    static double[][] between(Mat from, Mat to, double[][] places, double[][] last) {
        Steps search = new Steps(from, to, places, last);
        int[] open = IntStream.range(0, places.length).toArray();
        for (int round = 0; round < ROUNDS && open.length > 0; round++) {
            // Last steps are of no use after a jolt, so then it starts afresh.
            int known = search.known().length;
            search.attempt(open, known == 0 ? BLIND_LEVELS : round == 0 ? LEVELS : SECOND_LEVELS);
            if (round == 0 && search.known().length < JOLT * known) {
                Arrays.fill(search.steps, new double[0]);
            }
            open = Arrays.stream(open).filter(n -> search.steps[n].length == 0).toArray();
        }
        return search.steps;
    }

    private void attempt(int[] open, int levels) {
        int[] guides = known();
        SortedPlaces near = new SortedPlaces(Groups.pick(places, guides));
        float[] start = new float[2 * open.length];
        float[] guess = new float[start.length];
        for (int i = 0; i < open.length; i++) {
            double[] place = places[open[i]];
            double[] step = steps[open[i]].length > 0
                    ? steps[open[i]]
                    : guides.length == 0
                            ? new double[2]
                            : Vectors.medians(Arrays.stream(near.nearest(place[0], place[1], GUIDES))
                                    .mapToObj(k -> steps[guides[k]])
                                    .toList());
            for (int c = 0; c < 2; c++) {
                start[2 * i + c] = (float) place[c];
                guess[2 * i + c] = (float) (place[c] + step[c]);
            }
        }
        float[] end = follow(from, to, start, guess, levels);
        IntStream.range(0, guess.length).forEach(i -> guess[i] = end[i] - guess[i] + start[i]);
        float[] back = follow(to, from, end, guess, levels);
        for (int i = 0; i < open.length; i++) {
            steps[open[i]] = end[2 * i] > -WINDOW
                            && Math.hypot(back[2 * i] - start[2 * i], back[2 * i + 1] - start[2 * i + 1]) < RETURN
                    ? new double[] {end[2 * i] - start[2 * i], end[2 * i + 1] - start[2 * i + 1]}
                    : new double[0];
        }
        Arrays.stream(alone(open)).forEach(n -> steps[n] = new double[0]);
    }

    private int[] known() {
        return IntStream.range(0, steps.length).filter(n -> steps[n].length > 0).toArray();
    }

    /** A point that moves unlike all around it has slipped, along an edge or onto a pattern's next repeat. */
    private int[] alone(int[] some) {
        int[] others = known();
        SortedPlaces near = new SortedPlaces(Groups.pick(places, others));
        return Arrays.stream(some)
                .filter(n -> steps[n].length > 0
                        && Arrays.stream(near.nearest(places[n][0], places[n][1], NEAREST + 1))
                                .map(k -> others[k])
                                .noneMatch(m -> m != n
                                        && Math.sqrt(Vectors.squaredDistance(steps[m], steps[n]))
                                                < APART
                                                        + STRAIN
                                                                * Math.sqrt(
                                                                        Vectors.squaredDistance(places[m], places[n]))))
                .toArray();
    }

    /** A point that is lost goes outside the picture. */
    private static float[] follow(Mat from, Mat to, float[] places, float[] guess, int levels) {
        try (Mat start = OpenCv.points(places);
                Mat end = OpenCv.points(guess);
                Mat found = new Mat();
                Mat errors = new Mat();
                var window = new org.bytedeco.opencv.opencv_core.Size(WINDOW, WINDOW);
                TermCriteria until = new TermCriteria(TermCriteria.COUNT | TermCriteria.EPS, ITERATIONS, SETTLED)) {
            opencv_video.calcOpticalFlowPyrLK(
                    from,
                    to,
                    start,
                    end,
                    found,
                    errors,
                    window,
                    levels,
                    until,
                    opencv_video.OPTFLOW_USE_INITIAL_FLOW,
                    FAINTEST);
            float[] next = new float[places.length];
            end.<FloatBuffer>createBuffer().get(next);
            ByteBuffer flags = found.createBuffer();
            for (int i = 0; i < next.length; i++) {
                next[i] = flags.get(i / 2) == 0 ? -2 * WINDOW : next[i];
            }
            return next;
        }
    }
}
