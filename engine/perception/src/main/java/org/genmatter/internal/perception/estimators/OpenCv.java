package org.genmatter.internal.perception.estimators;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Optional;
import org.bytedeco.opencv.global.opencv_calib3d;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;

/**
 * The image operations that OpenCV does for us. Each runs on the calling thread alone, since tasks supply the
 * parallelism.
 */
public final class OpenCv {

    static {
        opencv_core.setNumThreads(0);
    }

    private OpenCv() {}

    /** The number of threads that OpenCV uses. */
    public static int threads() {
        return opencv_core.getNumThreads();
    }

    /** Resizes by averaging areas. */
    public static Picture resize(Picture picture, Size size) {
        return resize(picture, size, opencv_imgproc.INTER_AREA);
    }

    /** The same, but bicubic where the picture grows, since averaging would leave steps. */
    public static Picture resizeSmoothly(Picture picture, Size size) {
        return resize(
                picture,
                size,
                size.area() > picture.size().area() / 2 ? opencv_imgproc.INTER_CUBIC : opencv_imgproc.INTER_AREA);
    }

    private static Picture resize(Picture picture, Size size, int method) {
        if (size.equals(picture.size())) {
            return picture;
        }
        try (Mat source = matrix(picture);
                Mat target = new Mat();
                var extent = new org.bytedeco.opencv.opencv_core.Size(size.width(), size.height())) {
            opencv_imgproc.resize(source, target, extent, 0, 0, method);
            return new Picture(size, bytes(target));
        }
    }

    /** Resizes bilinearly, between pixel centres. */
    static FloatImage resize(FloatImage image, Size size) {
        FloatImage resized = FloatImage.zeros(size, image.planes().length);
        try (Mat source = new Mat(image.size().height(), image.size().width(), opencv_core.CV_32FC1);
                Mat target = new Mat();
                var extent = new org.bytedeco.opencv.opencv_core.Size(size.width(), size.height())) {
            for (int c = 0; c < image.planes().length; c++) {
                source.<FloatBuffer>createBuffer().put(image.planes()[c]);
                opencv_imgproc.resize(source, target, extent, 0, 0, opencv_imgproc.INTER_LINEAR);
                target.<FloatBuffer>createBuffer().get(resized.planes()[c]);
            }
        }
        return resized;
    }

    /** CIE Lab in OpenCV's 8-bit scaling. */
    public static FloatImage lab(Picture picture) {
        try (Mat lab = convert(picture, opencv_imgproc.COLOR_RGB2Lab)) {
            byte[] bytes = bytes(lab);
            FloatImage field = FloatImage.zeros(picture.size(), 3);
            for (int c = 0; c < 3; c++) {
                float[] plane = field.planes()[c];
                for (int i = 0; i < plane.length; i++) {
                    plane[i] = bytes[3 * i + c] & 255;
                }
            }
            return field;
        }
    }

    /** Which pairs of points, given as x, y, x, y and so on, lie within a distance of RANSAC's similarity transform. */
    public static boolean[] similarityInliers(float[] from, float[] to, double threshold) {
        int count = from.length / 2;
        try (Mat source = points(from);
                Mat target = points(to);
                Mat inliers = new Mat()) {
            opencv_calib3d
                    .estimateAffinePartial2D(source, target, inliers, opencv_calib3d.RANSAC, threshold, 2000, 0.99, 10)
                    .close();
            byte[] flags = bytes(inliers);
            boolean[] result = new boolean[count];
            for (int i = 0; i < flags.length; i++) {
                result[i] = flags[i] != 0;
            }
            return result;
        }
    }

    /**
     * The affine map between pairs of points that has the least median of squares, as two rows of three, if there is
     * one.
     */
    public static Optional<double[]> robustAffine(float[] from, float[] to) {
        try (Mat source = points(from);
                Mat target = points(to);
                Mat inliers = new Mat();
                Mat fit = opencv_calib3d.estimateAffine2D(
                        source, target, inliers, opencv_calib3d.LMEDS, 3, 2000, 0.999999, 10)) {
            if (fit.empty()) {
                return Optional.empty();
            }
            double[] rows = new double[6];
            fit.<DoubleBuffer>createBuffer().get(rows);
            return Optional.of(rows);
        }
    }

    /** A picture in grey, which the caller closes. */
    public static Mat grey(Picture picture) {
        return convert(picture, opencv_imgproc.COLOR_RGB2GRAY);
    }

    /** Points as x, y, x, y and so on, which the caller closes. */
    public static Mat points(float[] coordinates) {
        Mat points = new Mat(coordinates.length / 2, 1, opencv_core.CV_32FC2);
        points.<FloatBuffer>createBuffer().put(coordinates);
        return points;
    }

    private static Mat matrix(Picture picture) {
        Mat matrix = new Mat(picture.size().height(), picture.size().width(), opencv_core.CV_8UC3);
        matrix.data().put(picture.rgb());
        return matrix;
    }

    private static Mat convert(Picture picture, int code) {
        try (Mat source = matrix(picture)) {
            Mat target = new Mat();
            opencv_imgproc.cvtColor(source, target, code);
            return target;
        }
    }

    private static byte[] bytes(Mat matrix) {
        byte[] bytes = new byte[(int) matrix.total() * matrix.channels()];
        if (bytes.length > 0) {
            matrix.data().get(bytes);
        }
        return bytes;
    }

    /** Red, green and blue of some colours in that scaling. */
    public static byte[] rgb(byte[] lab) {
        try (Mat colours = convert(new Picture(new Size(lab.length / 3, 1), lab), opencv_imgproc.COLOR_Lab2RGB)) {
            return bytes(colours);
        }
    }
}
