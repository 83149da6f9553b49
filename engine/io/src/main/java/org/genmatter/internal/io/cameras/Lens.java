package org.genmatter.internal.io.cameras;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.genmatter.internal.io.storage.Location;

/**
 * A lens's distortion, between a ray's X / Z and Y / Z and the same as the picture has them.
 *
 * @param coefficients in OpenCV's order, and without the zeros at their end
 */
public record Lens(Model model, List<Double> coefficients) implements Serializable {
    public static final Lens NONE = new Lens(Model.BROWN, List.of());

    private static final int MOST_STEPS = 20;

    /** A ray that is further than 80° from the axis has no useful X / Z. */
    private static final double WIDEST = 5.67;

    /** The formulas. */
    public enum Model {
        /** Brown and Conrady's, as OpenCV extends it: k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4. */
        BROWN(12),
        /** RealSense's variant, whose tangential terms act after the radial ones: k1, k2, p1, p2, k3. */
        MODIFIED_BROWN(5),
        /** Kannala and Brandt's, in the angle from the axis: k1 to k4. */
        FISHEYE(4);

        private final int most;

        Model(int most) {
            this.most = most;
        }
    }

    /** A lens by the name that a calibration program gives its model. With no name it is OpenCV's usual one. */
    static Lens named(String name, double[] coefficients, Location file) {
        String plain = name.toLowerCase(Locale.ROOT)
                .replaceFirst("^(rs2_)?distortion[._]", "")
                .replaceAll("[^a-z0-9]", "");
        int count = coefficients.length;
        while (count > 0 && coefficients[count - 1] == 0) {
            count--;
        }
        Model model = switch (plain) {
            case "",
                    "none",
                    "pinhole",
                    "simplepinhole",
                    "perspective",
                    "plumbbob",
                    "rationalpolynomial",
                    "radtan",
                    "radialtangential",
                    "brownconrady",
                    "opencv",
                    "fullopencv",
                    "radial",
                    "simpleradial" -> Model.BROWN;
            // librealsense projects both of these by one formula.
            case "modifiedbrownconrady", "inversebrownconrady" -> Model.MODIFIED_BROWN;
            case "equidistant",
                    "equi",
                    "fisheye",
                    "kannalabrandt4",
                    "opencvfisheye",
                    "radialfisheye",
                    "simpleradialfisheye" -> Model.FISHEYE;
            default ->
                throw file.invalid("the lens model '" + name
                        + "' is not supported. Undistort the frames, and give their pinhole camera.");
        };
        if (count > model.most || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw file.invalid("this lens model takes up to " + model.most + " finite coefficients, but has "
                    + Arrays.toString(coefficients));
        }
        return count == 0 && model != Model.FISHEYE
                ? NONE
                : new Lens(
                        model,
                        plain.equals("none")
                                ? List.of()
                                : Arrays.stream(coefficients, 0, count).boxed().toList());
    }

    public boolean isNone() {
        return model != Model.FISHEYE && coefficients.isEmpty();
    }

    public double[] distort(double x, double y) {
        double r2 = x * x + y * y;
        if (model == Model.FISHEYE) {
            double angle = Math.atan(Math.sqrt(r2));
            double a2 = angle * angle;
            double factor =
                    r2 == 0 ? 1 : angle * (1 + a2 * (at(0) + a2 * (at(1) + a2 * (at(2) + a2 * at(3))))) / Math.sqrt(r2);
            return new double[] {factor * x, factor * y};
        }
        double radial = (1 + r2 * (at(0) + r2 * (at(1) + r2 * at(4)))) / (1 + r2 * (at(5) + r2 * (at(6) + r2 * at(7))));
        double u = model == Model.MODIFIED_BROWN ? radial * x : x;
        double v = model == Model.MODIFIED_BROWN ? radial * y : y;
        return new double[] {
            radial * x + 2 * at(2) * u * v + at(3) * (r2 + 2 * u * u) + r2 * (at(8) + r2 * at(9)),
            radial * y + 2 * at(3) * u * v + at(2) * (r2 + 2 * v * v) + r2 * (at(10) + r2 * at(11))
        };
    }

    /** The inverse, by Newton's method. It is NaN where the formula has folded over, and so gives no one ray. */
    public double[] undistort(double x, double y) {
        double[] ray = {x, y};
        double h = 1e-6;
        for (int step = 0; step < MOST_STEPS && Math.abs(ray[0]) + Math.abs(ray[1]) < 2 * WIDEST; step++) {
            double[] here = distort(ray[0], ray[1]);
            double[] right = distort(ray[0] + h, ray[1]);
            double[] down = distort(ray[0], ray[1] + h);
            double a = (right[0] - here[0]) / h;
            double b = (down[0] - here[0]) / h;
            double c = (right[1] - here[1]) / h;
            double d = (down[1] - here[1]) / h;
            double determinant = a * d - b * c;
            if (!(determinant > 0 && a > 0)) {
                break;
            }
            double dx = x - here[0];
            double dy = y - here[1];
            ray[0] += (d * dx - b * dy) / determinant;
            ray[1] += (a * dy - c * dx) / determinant;
            if (Math.abs(dx) + Math.abs(dy) < 1e-6 && ray[0] * ray[0] + ray[1] * ray[1] < WIDEST * WIDEST) {
                return ray;
            }
        }
        return new double[] {Double.NaN, Double.NaN};
    }

    private double at(int index) {
        return index < coefficients.size() ? coefficients.get(index) : 0;
    }
}
