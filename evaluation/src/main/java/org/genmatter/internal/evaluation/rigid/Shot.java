package org.genmatter.internal.evaluation.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.evaluation.stimuli.Texture;

/**
 * One rendered frame, with all that is true of it.
 *
 * @param motions each moving solid that is in sight, by its label: the middle of its visible points, how far that
 *     moves, and its rotation, all in the camera's axes
 */
record Shot(Picture picture, LabelMap mask, FloatImage depth, FloatImage flow, Map<Integer, BodyMotion> motions) {
    /** The deviation of the sensor's noise, in grey levels. */
    private static final double NOISE = 1.5;

    /** Renders some bodies, of which the first is the camera. */
    static Shot of(List<RigidSolid> all, double time, Draws draws) {
        Size size = SceneKind.SIZE;
        Camera camera = SceneKind.CAMERA;
        List<RigidSolid> bodies = all.subList(1, all.size());
        List<RigidSolid.Pose> now = bodies.stream()
                .map(body -> body.at(time).seenFrom(all.get(0).at(time)))
                .toList();
        List<RigidSolid.Pose> next = bodies.stream()
                .map(body -> body.at(time + 1).seenFrom(all.get(0).at(time + 1)))
                .toList();
        List<double[]> eyes =
                now.stream().map(pose -> pose.toLocal(new double[3])).toList();
        Shot shot = new Shot(
                new Picture(size, new byte[3 * size.area()]),
                new LabelMap(size, new int[size.area()]),
                FloatImage.zeros(size, 1),
                FloatImage.zeros(size, 2),
                new TreeMap<>());
        double[][] sums = new double[bodies.size()][3];
        int[] counts = new int[bodies.size()];
        for (int i = 0; i < size.area(); i++) {
            double[] pixel = {i % size.width(), Math.floorDiv(i, size.width())};
            double[] ray = {
                (pixel[0] - camera.centreX()) / camera.focalX(), (pixel[1] - camera.centreY()) / camera.focalY(), 1
            };
            double[] nearness = new double[bodies.size()];
            Arrays.setAll(
                    nearness,
                    b -> -bodies.get(b)
                            .distance(
                                    eyes.get(b),
                                    Matrices.applyTransposed(now.get(b).rotation(), ray)));
            int seen = Vectors.indexOfMax(nearness);
            double[] point = Vectors.scale(-nearness[seen], ray);
            double[] local = now.get(seen).toLocal(point);
            double[] later = camera.project(next.get(seen).toWorld(local));
            shot.mask.labels()[i] = bodies.get(seen).label();
            shot.depth.planes()[0][i] = (float) point[2];
            shot.flow.planes()[0][i] = (float) (later[0] - pixel[0]);
            shot.flow.planes()[1][i] = (float) (later[1] - pixel[1]);
            // The grain is scaled by distance, so that it is alike everywhere in the image.
            paint(shot.picture.rgb(), 3 * i, Vectors.scale(1 / bodies.get(seen).centre()[2], local), seen, draws);
            sums[seen] = Vectors.add(sums[seen], point);
            counts[seen]++;
        }
        for (int b = 0; b < bodies.size(); b++) {
            if (bodies.get(b).label() > 0 && counts[b] > 0) {
                double[] centre = Vectors.scale(1.0 / counts[b], sums[b]);
                shot.motions.put(
                        bodies.get(b).label(),
                        new BodyMotion(
                                centre,
                                Vectors.subtract(next.get(b).toWorld(now.get(b).toLocal(centre)), centre),
                                Matrices.rotationVector(Matrices.multiply(
                                        next.get(b).rotation(),
                                        Matrices.transpose(now.get(b).rotation())))));
            }
        }
        return shot;
    }

    /** Grey noise at two scales, faintly tinted. */
    private static void paint(byte[] rgb, int at, double[] place, int body, Draws draws) {
        double grey = 128
                + 170 * (Texture.noise(place[0] + body, place[1], place[2], 50) - 0.5)
                + 120 * (Texture.noise(place[0] + body, place[1], place[2], 16) - 0.5);
        for (int c = 0; c < 3; c++) {
            double tint = 50 * (Texture.noise(place[0] + body, place[1], place[2], 41 + c) - 0.5);
            rgb[at + c] = (byte) Math.max(0, Math.min(255, Math.round(grey + tint + NOISE * draws.normal())));
        }
    }
}
