package org.genmatter.internal.core.factors;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Body;
import org.genmatter.internal.core.scene.Window;

/**
 * A body's turn and the speed of its pivot change little from one frame to the next. Speed is measured in the body's
 * own depth.
 */
public final class Smoothness {

    /** The camera may shake, and so does every body's picture. Only the world has the tracks to pay for that. */
    private static final double WORLD_SLACK = 10;

    private final double[] precision = new double[Body.FREEDOM];

    public Smoothness(Window window, SceneModel model) {
        // Speeds walk at random, so the second differences of places grow with this power of the time.
        double time = Math.pow(window.stride(), 1.5);
        Arrays.fill(precision, 0, 3, 1 / (model.turnChange() * time));
        Arrays.fill(precision, 3, Body.FREEDOM, 1 / (model.speedChange() * time));
    }

    public double cost(Body body) {
        return IntStream.range(1, body.length() - 1)
                .mapToObj(frame -> change(body, frame))
                .mapToDouble(change -> Vectors.dot(change, change) / 2)
                .sum();
    }

    /** Its derivatives are those of small turns. */
    public void linearise(Body body, NormalEquations into) {
        int free = Body.FREEDOM;
        for (int frame = 1; frame < body.length() - 1; frame++) {
            double[][] steps = {velocity(body, frame - 1), velocity(body, frame)};
            double[] change = change(body, frame);
            for (int c = 0; c < free; c++) {
                double scale = scale(body, frame, c);
                double[] row = new double[3 * free];
                row[c] = scale;
                row[free + c] = -2 * scale;
                row[2 * free + c] = scale;
                row[2 * free - 1] -= c >= 3 && body.hasOwnDepth(frame) ? change[c] / body.depth(frame) : 0;
                // The camera's turn also turns its shift.
                for (int step = 0; c >= 3 && body.isWorld() && step < 2; step++) {
                    row[free * (step + 1) + (c + 1) % 3] += (2 * step - 1) * scale * steps[step][3 + (c + 2) % 3];
                    row[free * (step + 1) + (c + 2) % 3] -= (2 * step - 1) * scale * steps[step][3 + (c + 1) % 3];
                }
                into.add(new int[] {frame - 1, frame, frame + 1}, row, change[c], 1);
            }
        }
    }

    private double[] change(Body body, int frame) {
        double[] before = velocity(body, frame - 1);
        double[] after = velocity(body, frame);
        return IntStream.range(0, Body.FREEDOM)
                .mapToDouble(c -> scale(body, frame, c) * (after[c] - before[c]))
                .toArray();
    }

    private double scale(Body body, int frame, int c) {
        return precision[c] / (body.isWorld() ? WORLD_SLACK : c < 3 ? 1 : body.depth(frame));
    }

    private static double[] velocity(Body body, int frame) {
        Pose from = body.pose(frame);
        Pose to = body.pose(frame + 1);
        Pose motion = to.after(from.inverse());
        double[] turn = motion.turn();
        double[] shift = body.isWorld() ? motion.translation() : Vectors.subtract(to.translation(), from.translation());
        return new double[] {turn[0], turn[1], turn[2], shift[0], shift[1], shift[2]};
    }
}
