package org.genmatter.internal.evaluation.dots;

import java.util.ArrayList;
import java.util.List;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.io.formats.DeclaredSize;

/** Rigid bodies made of boxes, with a pose for each frame, and the dots that they carry. */
record DotScene(Size canvas, double stretch, int frames, List<Body> bodies) {
    static final int DOTS = 5000;
    private static final double FLICKER = 0.3;

    /** Boxes are (centre x, centre y, width, height) in the body's own frame, and poses are (x, y, angle). */
    record Body(List<double[]> boxes, List<double[]> poses) {}

    static DotScene parse(Json root, int number) {
        double[] canvas = root.get("canvas").numbers(2);
        int frames = root.get("frames").integer(2, 10_000);
        List<Body> bodies = new ArrayList<>();
        for (Json body : root.get("scenes").get(String.valueOf(number)).items()) {
            if (body.get("poses").items().size() != frames) {
                throw body.get("poses").invalid(frames + " poses");
            }
            bodies.add(new Body(
                    body.get("boxes").items().stream()
                            .map(box -> box.numbers(4))
                            .toList(),
                    body.get("poses").items().stream()
                            .map(pose -> pose.numbers(3))
                            .toList()));
        }
        return new DotScene(
                DeclaredSize.of((long) canvas[0], (long) canvas[1], root.file()),
                canvas[1] / root.get("simulated_canvas").numbers(2)[1],
                frames,
                bodies);
    }

    /**
     * Every frame's dots as x, y, x, y and so on. In each frame some jump anywhere, and the rest move with what is
     * under them.
     */
    List<float[]> dots(Draws draws) {
        List<float[]> sequence = new ArrayList<>();
        for (int frame = 0; frame < frames; frame++) {
            float[] dots = new float[2 * DOTS];
            for (int i = 0; frame > 0 && i < dots.length; i += 2) {
                double[] moved = carry(frame - 1, sequence.get(frame - 1)[i], sequence.get(frame - 1)[i + 1]);
                dots[i] = (float) (moved[0] - canvas.width() * Math.floor(moved[0] / canvas.width()));
                dots[i + 1] = (float) (moved[1] - canvas.height() * Math.floor(moved[1] / canvas.height()));
            }
            for (int dot : draws.indices(frame == 0 ? DOTS : (int) (FLICKER * DOTS), DOTS)) {
                dots[2 * dot] = (float) draws.uniform(0, canvas.width());
                dots[2 * dot + 1] = (float) draws.uniform(0, canvas.height());
            }
            sequence.add(dots);
        }
        return sequence;
    }

    /** Where a canvas point is one frame later. */
    double[] carry(int frame, double x, double y) {
        for (Body body : bodies) {
            double[] pose = body.poses.get(frame);
            double[] local =
                    Matrices.apply(Matrices.rotation(-pose[2]), new double[] {x - pose[0], y / stretch - pose[1]});
            if (body.boxes.stream()
                    .anyMatch(box ->
                            Math.abs(local[0] - box[0]) <= box[2] / 2 && Math.abs(local[1] - box[1]) <= box[3] / 2)) {
                double[] next = body.poses.get(frame + 1);
                double[] turned = Matrices.apply(Matrices.rotation(next[2]), local);
                return new double[] {next[0] + turned[0], (next[1] + turned[1]) * stretch};
            }
        }
        return new double[] {x, y};
    }
}
