package org.genmatter.internal.jobs.export;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.EigenOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.jspecify.annotations.Nullable;

/**
 * The particles in the world's axes, in the PLY of 3D Gaussian splatting (Kerbl et al., SIGGRAPH 2023). The still world
 * has each particle once, where it was last seen, and the objects are as the last frame has them. A result with no
 * scene gives its last frame in the camera's axes.
 */
public final class PlyExport {
    private static final List<String> FLOATS = List.of(
            "x", "y", "z", "nx", "ny", "nz", "f_dc_0", "f_dc_1", "f_dc_2", "opacity", "scale_0", "scale_1", "scale_2",
            "rot_0", "rot_1", "rot_2", "rot_3");
    private static final List<String> BYTES = List.of("red", "green", "blue", "object");

    /** The spherical harmonic of degree zero, and the logit of a splat's opacity. */
    private static final double HARMONIC = 0.5 / Math.sqrt(Math.PI);

    private static final double OPACITY = 3;

    /** A flat particle is given this share of its width as its thickness. */
    private static final double THINNEST = 0.1;

    private PlyExport() {}

    private record Splat(int frame, boolean lasts, byte[] vertex) {}

    public static void write(Exported result, Location out) {
        NavigableMap<Integer, Pose> cameras = new TreeMap<>();
        result.rows(Table.POSES, row -> {
            if (row.applyAsDouble("object") == 0) {
                cameras.put(
                        (int) row.applyAsDouble("frame"),
                        Pose.ofQuaternion(cells(row, "qx qy qz qw"), cells(row, "tx ty tz")));
            }
        });
        Map<List<Double>, Splat> latest = new LinkedHashMap<>();
        result.rows(Table.PARTICLES, row -> {
            int frame = (int) row.applyAsDouble("frame");
            if (row.applyAsDouble("points") > 0) {
                latest.put(
                        List.of(row.applyAsDouble("born"), row.applyAsDouble("particle")),
                        new Splat(
                                frame,
                                !cameras.isEmpty() && row.applyAsDouble("object") == 0,
                                vertex(row, cameras.get(frame))));
            }
        });
        int last = latest.values().stream()
                .mapToInt(Splat::frame)
                .max()
                .orElseThrow(
                        () -> result.place()
                                .invalid(
                                        "it has no particles of this video. A run keeps them with --set output.particles=all."));
        List<Splat> splats = latest.values().stream()
                .filter(splat -> splat.lasts || splat.frame == last)
                .toList();
        out.write(stream -> {
            stream.write(Stream.concat(
                            FLOATS.stream().map(name -> "property float " + name),
                            BYTES.stream().map(name -> "property uchar " + name))
                    .collect(Collectors.joining(
                            "\n",
                            "ply\nformat binary_little_endian 1.0\nelement vertex " + splats.size() + "\n",
                            "\nend_header\n"))
                    .getBytes(StandardCharsets.US_ASCII));
            for (Splat splat : splats) {
                stream.write(splat.vertex);
            }
        });
    }

    private static byte[] vertex(ToDoubleFunction<String> row, @Nullable Pose worldFromCamera) {
        double[] mean = cells(row, "x y z");
        mean[2] = mean[2] > 0 ? mean[2] : Camera.FLAT_DEPTH;
        double[] place = worldFromCamera == null ? mean : cells(row, "world_x world_y world_z");
        Pose camera = requireNonNullElse(worldFromCamera, Pose.IDENTITY);
        double scale = camera.inverse().apply(place)[2] / mean[2];
        EigenDecomposition_F64<DMatrixRMaj> shape = DecompositionFactory_DDRM.eig(3, true, true);
        shape.decompose(DMatrixRMaj.wrap(3, 3, cells(row, "xx xy xz xy yy yz xz yz zz")));
        DMatrixRMaj axes = EigenOps_DDRM.createMatrixV(shape);
        double[] turn = new Pose(
                        Matrices.multiply(
                                camera.rotation(), Vectors.scale(Math.signum(CommonOps_DDRM.det(axes)), axes.data)),
                        place)
                .quaternion();
        double[] variances = IntStream.range(0, 3)
                .mapToDouble(axis -> shape.getEigenvalue(axis).real)
                .toArray();
        double[] colour = cells(row, "red green blue");
        float[] ofLabel = Overlays.colour((int) row.applyAsDouble("object")).getRGBColorComponents(null);
        Arrays.setAll(colour, c -> Double.isNaN(colour[c]) ? 255 * ofLabel[c] : colour[c]);
        ByteBuffer vertex =
                ByteBuffer.allocate(Float.BYTES * FLOATS.size() + BYTES.size()).order(ByteOrder.LITTLE_ENDIAN);
        Stream.of(
                        place,
                        new double[3],
                        Arrays.stream(colour)
                                .map(value -> (value / 255 - 0.5) / HARMONIC)
                                .toArray(),
                        new double[] {OPACITY},
                        Arrays.stream(variances)
                                .map(variance -> Math.log(scale
                                        * Math.sqrt(
                                                Math.max(variance, THINNEST * THINNEST * Vectors.median(variances)))))
                                .toArray(),
                        new double[] {turn[3], turn[0], turn[1], turn[2]})
                .flatMapToDouble(Arrays::stream)
                .forEach(value -> vertex.putFloat((float) value));
        DoubleStream.concat(Arrays.stream(colour), DoubleStream.of(row.applyAsDouble("object")))
                .forEach(value -> vertex.put((byte) Math.round(value)));
        return vertex.array();
    }

    private static double[] cells(ToDoubleFunction<String> row, String columns) {
        return Arrays.stream(columns.split(" ")).mapToDouble(row).toArray();
    }
}
