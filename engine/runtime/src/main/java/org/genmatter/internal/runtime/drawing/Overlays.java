package org.genmatter.internal.runtime.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.points.FollowedPoint;

/** Draws labels, particles and outlines over a frame. */
public final class Overlays {
    private static final double GOLDEN_RATIO = 0.618033988749895;
    /** An ellipse of this many standard deviations has about the area of the points that a particle owns. */
    private static final double DEVIATIONS = 1.8;

    /** Three quarters of the colours of errors. The picture gives the rest. */
    private static final int MISSED = 0x0096bf;

    private static final int FALSE = 0xbf0096;

    private Overlays() {}

    /** A colour for each label, far from those of its neighbours in number. Zero is grey. */
    public static Color colour(int label) {
        return label == 0
                ? new Color(0xb8c0c8)
                : Color.getHSBColor((float) ((label - 1) * GOLDEN_RATIO + 0.04), 0.8f, 1);
    }

    /** The picture with every label but zero washed in its colour. */
    public static BufferedImage tinted(Picture picture, LabelMap map) {
        int[] labels = map.resized(picture.size()).labels();
        int[] colours = IntStream.rangeClosed(0, Arrays.stream(labels).max().orElse(0))
                .map(label -> colour(label).getRGB())
                .toArray();
        byte[] rgb = picture.rgb().clone();
        for (int i = 0; i < rgb.length; i++) {
            if (labels[i / 3] > 0) {
                rgb[i] = (byte) (((rgb[i] & 255) + (colours[labels[i / 3]] >> (16 - 8 * (i % 3)) & 255)) / 2);
            }
        }
        return new Picture(picture.size(), rgb).image();
    }

    /**
     * The picture with the missed pixels in blue, the false ones in pink, and the others of a result in their labels'
     * colours.
     */
    public static BufferedImage judged(Picture picture, LabelMap result, LabelMap truth) {
        int[] ours = result.resized(picture.size()).labels();
        int[] theirs = truth.resized(picture.size()).labels();
        BufferedImage image = tinted(picture, result);
        for (int i = 0; i < ours.length; i++) {
            if (theirs[i] != LabelMap.VOID && (ours[i] > 0) != (theirs[i] > 0)) {
                int x = i % image.getWidth();
                int y = i / image.getWidth();
                image.setRGB(x, y, ((image.getRGB(x, y) & 0xfcfcfc) >> 2) + (ours[i] > 0 ? FALSE : MISSED));
            }
        }
        return outlined(image, truth);
    }

    /** Draws the edges between a map's labels in white. */
    public static BufferedImage outlined(BufferedImage image, LabelMap map) {
        int width = image.getWidth();
        int[] labels = map.resized(new Size(width, image.getHeight())).labels();
        for (int i = 0; i + width < labels.length; i++) {
            if (labels[i] != labels[i + width] || ((i + 1) % width > 0 && labels[i] != labels[i + 1])) {
                image.setRGB(i % width, i / width, Color.WHITE.getRGB());
            }
        }
        return image;
    }

    /** Writes each object's number on it. The digits are drawn as strokes, since a server may have no fonts. */
    public static BufferedImage named(BufferedImage image, LabelMap map) {
        int width = image.getWidth();
        int[] labels = map.resized(new Size(width, image.getHeight())).labels();
        int[][] pixels = Groups.of(labels, 1 + map.objectCount());
        Graphics2D pen = image.createGraphics();
        IntStream.range(1, pixels.length)
                .filter(object -> pixels[object].length > 0)
                .forEach(object -> {
                    int[] row = Arrays.stream(pixels[object])
                            .filter(pixel -> pixel / width == pixels[object][pixels[object].length / 2] / width)
                            .toArray();
                    Digits.draw(pen, object, row[row.length / 2] % width, row[0] / width, colour(object));
                });
        pen.dispose();
        return image;
    }

    /** The dimmed picture with an ellipse for each particle that has points, in its object's colour. */
    public static BufferedImage particles(Picture picture, FrameResult frame) {
        BufferedImage image = picture.image();
        Graphics2D pen = image.createGraphics();
        pen.setColor(new Color(0, 0, 0, 150));
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        Calibration camera = frame.view().camera().resized(frame.view().grid(), picture.size());
        TrackedFrame tracked = frame.tracked();
        for (int l = 0; l < tracked.counts().length; l++) {
            double[] mean = tracked.particles().means()[l];
            if (tracked.counts()[l] > 0 && (mean.length == 2 || mean[2] > 0)) {
                Shape ellipse = ellipse(camera, mean, tracked.particles().covariances()[l]);
                Color colour = colour(tracked.objects()[l]);
                pen.setColor(new Color(
                        colour.getRed(), colour.getGreen(), colour.getBlue(), tracked.objects()[l] > 0 ? 110 : 25));
                pen.fill(ellipse);
                pen.setColor(tracked.objects()[l] > 0 ? colour : colour.darker());
                pen.draw(ellipse);
            }
        }
        pen.dispose();
        return image;
    }

    /** The picture with a disc on each followed point, or a ring on one that is covered. */
    public static BufferedImage points(Picture picture, FrameResult frame) {
        BufferedImage image = picture.image();
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        for (FollowedPoint point : frame.points()) {
            double[] place = point.in(picture.size(), frame.view().grid());
            Shape disc = new Ellipse2D.Double(place[0] - 3, place[1] - 3, 7, 7);
            pen.setColor(colour(point.number() + 1));
            if (point.visible()) {
                pen.fill(disc);
            }
            pen.draw(disc);
        }
        pen.dispose();
        return image;
    }

    /** A field's first plane in grey, from zero to one. */
    public static BufferedImage grey(FloatImage field) {
        byte[] rgb = new byte[3 * field.size().area()];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = (byte) Math.min(255, Math.round(255 * field.planes()[0][i / 3]));
        }
        return new Picture(field.size(), rgb).image();
    }

    /** Images side by side, scaled to the first one's height. */
    public static BufferedImage beside(BufferedImage... panels) {
        int height = panels[0].getHeight();
        int[] widths = Arrays.stream(panels)
                .mapToInt(panel -> panel.getWidth() * height / panel.getHeight())
                .toArray();
        BufferedImage strip = new BufferedImage(Arrays.stream(widths).sum(), height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = strip.createGraphics();
        for (int i = 0; i < panels.length; i++) {
            pen.drawImage(panels[i], Arrays.stream(widths, 0, i).sum(), 0, widths[i], height, null);
        }
        pen.dispose();
        return strip;
    }

    /** A Gaussian's image, to first order. */
    private static Shape ellipse(Calibration camera, double[] mean, Covariance covariance) {
        double step = 1e-3;
        double[] centre = camera.project(mean);
        double[] spread = Matrices.diagonal(2, 0.1);
        for (int axis = 0; axis < mean.length; axis++) {
            double[] direction = new double[mean.length];
            direction[axis] = step;
            double[] shift = Vectors.subtract(
                    camera.project(Vectors.add(mean, Matrices.apply(covariance.root(), direction))), centre);
            spread = Vectors.addScaled(spread, 1 / (step * step), Matrices.outer(shift, shift));
        }
        double[] root = Matrices.cholesky(spread);
        return new AffineTransform(root[0], root[2], 0, root[3], centre[0], centre[1])
                .createTransformedShape(new Ellipse2D.Double(-DEVIATIONS, -DEVIATIONS, 2 * DEVIATIONS, 2 * DEVIATIONS));
    }
}
