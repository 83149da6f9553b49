package org.genmatter.internal.io.cameras;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;

/** A camera with its lens. The centre of the top left pixel is at 0, 0. */
public record Calibration(Camera pinhole, Lens lens) implements Serializable {
    /**
     * A principal point may not lie within this share of the picture from an edge, or within the next from two of them.
     */
    private static final double EDGE = 0.05;

    private static final double CORNER = 0.15;

    /** As a share of the longer side. A shorter focal length would see over 157 degrees. */
    private static final double SHORTEST_FOCAL = 0.1;

    private static final double MOST_OBLONG = 2.5;

    public Calibration(Camera pinhole) {
        this(pinhole, Lens.NONE);
    }

    public Calibration resized(Size from, Size to) {
        return new Calibration(pinhole.resized(from, to), lens);
    }

    /** A point's column and row. */
    public double[] project(double[] position) {
        if (lens.isNone()) {
            return pinhole.project(position);
        }
        double depth = position.length == 3 ? position[2] : Camera.FLAT_DEPTH;
        double[] seen = lens.distort(position[0] / depth, position[1] / depth);
        return pinhole.project(new double[] {seen[0], seen[1], 1});
    }

    /** X / Z and Y / Z of what a place in the picture shows. */
    public double[] ray(double column, double row) {
        double x = (column - pinhole.centreX()) / pinhole.focalX();
        double y = (row - pinhole.centreY()) / pinhole.focalY();
        return lens.isNone() ? new double[] {x, y} : lens.undistort(x, y);
    }

    /** Why this cannot be the camera of a picture, if it cannot. */
    public Optional<String> impossibleFor(Size size) {
        double across = inset(pinhole.centreX(), size.width());
        double down = inset(pinhole.centreY(), size.height());
        double shorter = Math.min(pinhole.focalX(), pinhole.focalY());
        double longer = Math.max(pinhole.focalX(), pinhole.focalY());
        String centre = "the principal point " + number(pinhole.centreX()) + "," + number(pinhole.centreY());
        String focals = "the focal lengths " + number(pinhole.focalX()) + " and " + number(pinhole.focalY());
        String advice = " Give fx fy cx cy, in that order and in the pixels of these frames.";
        if (!(shorter > 0 && Double.isFinite(longer + across + down))) {
            return Optional.of("focal lengths must be positive and every value finite.");
        } else if (Math.min(across, down) < EDGE || Math.max(across, down) < CORNER) {
            return Optional.of(centre + " lies "
                    + (Math.min(across, down) < 0
                            ? "outside"
                            : Math.max(across, down) < CORNER ? "in a corner of" : "at the edge of")
                    + " the frames, which are " + size + "." + advice);
        } else if (shorter < SHORTEST_FOCAL * Math.max(size.width(), size.height()) || longer > MOST_OBLONG * shorter) {
            return Optional.of(focals + " are impossible for frames of " + size + "." + advice);
        }
        return Optional.of("the lens's distortion folds the picture over, well inside frames of " + size + ".")
                .filter(fold -> lens.model() != Lens.Model.FISHEYE
                        && Double.isNaN(ray(size.width() / 4.0, size.height() / 4.0)[0]));
    }

    private static double inset(double centre, int length) {
        return Math.min(centre + 0.5, length - 0.5 - centre) / length;
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
