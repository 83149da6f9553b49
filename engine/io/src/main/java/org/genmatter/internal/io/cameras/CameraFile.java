package org.genmatter.internal.io.cameras;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.formats.FloatImageFile;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** Reads a camera from a file in any of the formats, and holds it to the pictures. */
public final class CameraFile {
    /** In the order in which they are tried. */
    private static final List<CameraFormat> FORMATS =
            List.of(new ColmapCameras(), new KittiCalib(), new CameraTree(), new PlainNumbers());

    /** Pictures whose shapes differ by no more than this share are one picture at two sizes. */
    private static final double SHAPE_SLACK = 0.01;

    /** Structure from motion gives each picture a camera of its own. Those within this share of each other are one. */
    private static final double SAME_SLACK = 0.02;

    private CameraFile() {}

    /** The camera of pictures of some size. One that was calibrated on the same picture at another size is scaled. */
    public static Calibration read(Location file, Size size) {
        List<CameraFormat.Stored> colour = ofColour(file);
        List<CameraFormat.Stored> left = preferring(colour, stored -> size.equals(stored.size()));
        CameraFormat.Stored first = left.get(0);
        left.stream()
                .filter(other -> !alike(
                        first.calibration().pinhole(), other.calibration().pinhole()))
                .findFirst()
                .ifPresent(other -> {
                    throw file.invalid("it has several cameras, such as " + first.name() + " and " + other.name()
                            + ". Keep only that of these frames.");
                });
        Size own = requireNonNullElse(first.size(), size);
        if (Math.abs((double) own.width() * size.height() / own.height() / size.width() - 1) > SHAPE_SLACK) {
            throw file.invalid("the camera is for pictures of " + own + ", but the frames are " + size
                    + ", which is another shape");
        }
        Calibration fitted =
                own.equals(size) ? first.calibration() : first.calibration().resized(own, size);
        fitted.impossibleFor(size).ifPresent(why -> {
            throw file.invalid(why);
        });
        return fitted;
    }

    /**
     * For a camera with no pictures: the size that its file states, or else one that has the principal point at its
     * centre.
     */
    public static Size likelySize(Location file) {
        CameraFormat.Stored first = ofColour(file).get(0);
        Camera camera = first.calibration().pinhole();
        return first.size() != null
                ? first.size()
                : DeclaredSize.of(Math.round(2 * camera.centreX()) + 1, Math.round(2 * camera.centreY()) + 1, file);
    }

    private static List<CameraFormat.Stored> ofColour(Location file) {
        return preferring(
                file.extension().equals("cam") ? sintel(file) : text(file),
                stored -> stored.name().matches("(?i).*(colou?r|rgb).*"));
    }

    private static List<CameraFormat.Stored> text(Location file) {
        String text = TextFile.read(file);
        return FORMATS.stream()
                .map(format -> format.read(text, file))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(
                        () -> file.invalid(
                                "expected fx fy cx cy, or the matrix fx 0 cx, 0 fy cy, 0 0 1, or a camera file of OpenCV, ROS, Open3D, RealSense, nerfstudio, COLMAP or KITTI"));
    }

    private static List<CameraFormat.Stored> sintel(Location file) {
        ByteBuffer bytes = ByteBuffer.wrap(file.bytes(1024)).order(ByteOrder.LITTLE_ENDIAN);
        return List.of(Optional.of(bytes)
                .filter(all -> all.remaining() >= 76 && all.getFloat() == FloatImageFile.TAG)
                .flatMap(rest -> CameraFormat.ofMatrix(
                        DoubleStream.generate(rest::getDouble).limit(9).toArray()))
                .map(camera -> new CameraFormat.Stored("", new Calibration(camera), null))
                .orElseThrow(() -> file.invalid("it is not a Sintel camera file")));
    }

    private static <T> List<T> preferring(List<T> all, Predicate<T> wanted) {
        return all.stream().anyMatch(wanted) ? all.stream().filter(wanted).toList() : all;
    }

    private static boolean alike(Camera one, Camera other) {
        return one.equals(other)
                || DoubleStream.of(
                                one.focalX() - other.focalX(),
                                one.focalY() - other.focalY(),
                                one.centreX() - other.centreX(),
                                one.centreY() - other.centreY())
                        .allMatch(gap -> Math.abs(gap) <= SAME_SLACK * one.focalX());
    }
}
