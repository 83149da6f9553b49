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
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Location;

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
        List<Pose> now = bodies.stream()
                .map(body -> all.get(0)
                        .course()
                        .apply(time)
                        .inverse()
                        .after(body.course().apply(time)))
                .toList();
        List<Pose> next = bodies.stream()
                .map(body -> all.get(0)
                        .course()
                        .apply(time + 1)
                        .inverse()
                        .after(body.course().apply(time + 1)))
                .toList();
        List<Pose> back = now.stream().map(Pose::inverse).toList();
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
                                    back.get(b).translation(),
                                    Matrices.applyTransposed(now.get(b).rotation(), ray)));
            int seen = Vectors.indexOfMax(nearness);
            double[] point = Vectors.scale(-nearness[seen], ray);
            double[] local = back.get(seen).apply(point);
            double[] later = camera.project(next.get(seen).apply(local));
            shot.mask.labels()[i] = bodies.get(seen).label();
            shot.depth.planes()[0][i] = (float) point[2];
            shot.flow.planes()[0][i] = (float) (later[0] - pixel[0]);
            shot.flow.planes()[1][i] = (float) (later[1] - pixel[1]);
            double[] colour = bodies.get(seen).paint().at(local, seen);
            for (int c = 0; c < 3; c++) {
                shot.picture.rgb()[3 * i + c] =
                        (byte) Math.max(0, Math.min(255, Math.round(colour[c] + NOISE * draws.normal())));
            }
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
                                Vectors.subtract(next.get(b).apply(back.get(b).apply(centre)), centre),
                                Matrices.rotationVector(Matrices.multiply(
                                        next.get(b).rotation(),
                                        Matrices.transpose(now.get(b).rotation())))));
            }
        }
        return shot;
    }

    /** Writes a scene's frames, masks, depth and camera. */
    static void write(Location folder, List<Shot> shots) {
        for (int frame = 0; frame < shots.size(); frame++) {
            folder.child("frames")
                    .child(MaskFile.name(frame))
                    .write(ImageFile.encode(shots.get(frame).picture.image(), "png"));
            folder.child("masks").child(MaskFile.name(frame)).write(MaskFile.encode(shots.get(frame).mask));
        }
        Camera camera = SceneKind.CAMERA;
        NumpyArray.write(
                folder.child("depth.npz"),
                "depth",
                new int[] {shots.size(), SceneKind.SIZE.height(), SceneKind.SIZE.width()},
                shots.stream().map(shot -> shot.depth.planes()[0]).toList());
        folder.child("camera.txt")
                .write(camera.focalX() + " " + camera.focalY() + " " + camera.centreX() + " " + camera.centreY()
                        + "\n");
    }
}
