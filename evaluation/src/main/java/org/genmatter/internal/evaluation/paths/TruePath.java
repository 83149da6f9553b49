package org.genmatter.internal.evaluation.paths;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.evaluation.benchmark.NumberRows;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Location;

/**
 * The files of a camera's true path.
 *
 * @param files one for each frame in 7-Scenes, one in TUM's and KITTI's layouts, or none
 * @param times when each frame was taken, if the poses have times of their own
 */
record TruePath(List<Location> files, List<Double> times) implements Serializable {
    /** TUM's motion capture has gaps. A frame in one that is longer than this, in seconds, has no true pose. */
    private static final double LONGEST_GAP = 0.1;

    static TruePath find(Location folder, Recording recording, Location published) {
        if (folder.child("groundtruth.txt").isFile()) {
            return new TruePath(
                    List.of(folder.child("groundtruth.txt")),
                    recording
                            .times()
                            .orElseThrow(() -> folder.invalid("its frames have no times, which groundtruth.txt needs"))
                            .values()
                            .stream()
                            .map(BigDecimal::doubleValue)
                            .toList());
        }
        List<Location> each = recording.frames().files().stream()
                .map(frame -> folder.child(frame.name().replaceFirst("\\..*", ".pose.txt")))
                .toList();
        return new TruePath(
                each.get(0).isFile()
                        ? each
                        : Stream.of(folder.child("poses.txt"), published)
                                .filter(Location::isFile)
                                .limit(1)
                                .toList(),
                List.of());
    }

    /** By frame, the camera's poses in the world that are known. */
    NavigableMap<Integer, Pose> read(int frames) {
        NavigableMap<Integer, Pose> path = new TreeMap<>();
        if (times.isEmpty()) {
            List<double[]> rows = files.size() == 1
                    ? NumberRows.read(files.get(0), 12)
                    : files.stream().map(TruePath::matrix).toList();
            if (rows.size() != frames) {
                throw files.get(0).invalid("it has " + rows.size() + " poses, but there are " + frames + " frames");
            }
            rows.forEach(m -> path.put(
                    path.size(),
                    Pose.of(
                            Matrices.rotationVector(
                                    new double[] {m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]}),
                            new double[] {m[3], m[7], m[11]})));
            return path;
        }
        NavigableMap<Double, Pose> timed = NumberRows.poses(files.get(0));
        for (int frame = 0; frame < frames; frame++) {
            Map.Entry<Double, Pose> before = timed.floorEntry(times.get(frame));
            Map.Entry<Double, Pose> after = timed.ceilingEntry(times.get(frame));
            if (before != null && after != null && after.getKey() - before.getKey() <= LONGEST_GAP) {
                path.put(
                        frame,
                        before.getValue()
                                .towards(
                                        after.getValue(),
                                        (times.get(frame) - before.getKey())
                                                / Math.max(1e-12, after.getKey() - before.getKey())));
            }
        }
        if (path.size() < 2) {
            throw files.get(0).invalid("its times are not those of the frames");
        }
        return path;
    }

    private static double[] matrix(Location file) {
        List<double[]> rows = NumberRows.read(file, 4);
        if (rows.size() != 4) {
            throw file.invalid("expected a 4x4 matrix, but it has " + rows.size() + " lines");
        }
        return rows.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
