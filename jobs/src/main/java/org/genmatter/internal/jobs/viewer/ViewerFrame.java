package org.genmatter.internal.jobs.viewer;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.Camera;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Poses;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.ObjectSummary;

/** One frame as the viewer's script reads it. */
final class ViewerFrame {
    /**
     * The particles' columns for drawing. From x to zz they are a place and a covariance in the camera's axes, at the
     * scene's depth.
     */
    static final List<String> COLUMNS = List.of(
            "born", "cluster", "object", "doubt", "points", "column", "row", "x", "y", "z", "xx", "xy", "xz", "yy",
            "yz", "zz", "red", "green", "blue");

    /** The columns of the table of particles that a pick shows. They are stored as floats. */
    static final List<String> FACTS = List.of("x", "y", "z", "vx", "vy", "vz", "depth");

    private static final int PICTURE_SIDE = 640;

    /** With no depth, objects lie about the depth of a flat scene, and the background is drawn here, behind them. */
    private static final double BACKDROP = 1.3 * Camera.FLAT_DEPTH;

    private ViewerFrame() {}

    static Map<String, Object> of(
            Picture picture, FrameResult frame, List<ObjectSummary> objects, Optional<LabelMap> truth) {
        Size shown = picture.size().within(PICTURE_SIDE);
        TrackedFrame tracked = frame.tracked();
        Calibration camera = frame.view().camera().resized(frame.view().grid(), picture.size());
        double[] depths = frame.poses().map(Poses::depths).orElseGet(tracked::depths);
        double[][] colours = frame.colours();
        ByteBuffer facts =
                ByteBuffer.allocate(Float.BYTES * FACTS.size() * depths.length).order(ByteOrder.LITTLE_ENDIAN);
        int[] places = FACTS.stream()
                .mapToInt(name -> Table.PARTICLES.columns().indexOf(name) - Table.UNIT_COLUMNS)
                .toArray();
        Rows.particles(frame, picture.size())
                .forEach(row -> Arrays.stream(places)
                        .forEach(c -> facts.putFloat(row[c] instanceof Double value ? value.floatValue() : Float.NaN)));
        double[][] rows = IntStream.range(0, depths.length)
                .mapToObj(l -> ArrayUtils.addAll(
                        particle(tracked, l, camera, Double.isNaN(depths[l]) ? BACKDROP : depths[l]), colours[l]))
                .toArray(double[][]::new);
        // Sixteen bits a value. Whole numbers that fit keep a scale of one.
        double[] scales = IntStream.range(0, COLUMNS.size())
                .mapToDouble(c -> {
                    double most = Arrays.stream(rows)
                            .mapToDouble(row -> Math.abs(row[c]))
                            .filter(Double::isFinite)
                            .max()
                            .orElse(0);
                    return most <= Short.MAX_VALUE && Arrays.stream(rows).allMatch(row -> row[c] == Math.rint(row[c]))
                            ? 1
                            : most / Short.MAX_VALUE;
                })
                .toArray();
        ByteBuffer packed = ByteBuffer.allocate(2 * rows.length * scales.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double[] row : rows) {
            IntStream.range(0, row.length).forEach(c -> packed.putShort((short) Math.round(row[c] / scales[c])));
        }
        return Map.of(
                "jpeg",
                ImageFile.encode(OpenCv.resize(picture, shown).image(), "jpg"),
                "owners",
                owners(frame, truth, shown),
                "particles",
                packed.array(),
                "scales",
                scales,
                "facts",
                facts.array(),
                "colored",
                !Double.isNaN(colours[0][0]),
                "objects",
                objects,
                "clusters",
                IntStream.range(0, tracked.clusters().size())
                        .mapToObj(k -> BodyMotion.ofCluster(tracked.clusters(), k))
                        .toList());
    }

    /** A PNG whose red and green are each pixel's particle plus one, and whose blue is its true label. */
    private static byte[] owners(FrameResult frame, Optional<LabelMap> truth, Size size) {
        Size grid = frame.view().grid();
        int[] owners = new LabelMap(grid, frame.tracked().bySite(grid.area(), l -> l + 1, 0))
                .resized(size)
                .labels();
        int[] known = truth.map(mask -> mask.resized(size).labels()).orElseGet(() -> new int[owners.length]);
        BufferedImage image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_RGB);
        image.setRGB(
                0,
                0,
                size.width(),
                size.height(),
                IntStream.range(0, owners.length)
                        .map(i -> owners[i] << 8 | known[i])
                        .toArray(),
                0,
                size.width());
        return ImageFile.encode(image, "png");
    }

    /** A flat particle is moved along its ray to a depth, and made as thick as it is narrow. */
    private static double[] particle(TrackedFrame tracked, int l, Calibration camera, double depth) {
        double[] mean = tracked.particles().means()[l];
        double[] m = tracked.particles().covariances()[l].matrix();
        double scale = depth / (mean.length == 3 ? mean[2] : Camera.FLAT_DEPTH);
        double[] shape = mean.length == 3
                ? new double[] {m[0], m[1], m[2], m[4], m[5], m[8]}
                : new double[] {m[0], m[1], 0, m[3], 0, Math.min(m[0], m[3]) / 2};
        return Stream.of(
                        new double[] {
                            tracked.births()[l],
                            tracked.segments()[l],
                            tracked.objects()[l],
                            1 - Vectors.max(tracked.beliefs()[l]),
                            tracked.counts()[l]
                        },
                        camera.project(mean),
                        new double[] {scale * mean[0], scale * mean[1], depth},
                        Vectors.scale(scale * scale, shape))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
