package org.genmatter.internal.runtime.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.perception.estimators.OpenCv;

/** Tracks as lines in their objects' colours, with the world's in grey. */
public final class TrackPicture {
    private TrackPicture() {}

    /** Draws over a dimmed picture, within some size. Each track ends in a dot, and a marked one in a white ring. */
    public static BufferedImage draw(
            Picture picture, int side, List<Track> tracks, int[] objects, IntPredicate marked) {
        Size size = picture.size().within(side);
        double scale = (double) size.width() / picture.size().width();
        BufferedImage image = OpenCv.resize(picture, size).image();
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(new Color(0, 0, 0, 110));
        pen.fillRect(0, 0, size.width(), size.height());
        for (int n = 0; n < tracks.size(); n++) {
            Track track = tracks.get(n);
            int[] xs = Arrays.stream(track.x())
                    .mapToInt(x -> (int) Math.round(scale * x))
                    .toArray();
            int[] ys = Arrays.stream(track.y())
                    .mapToInt(y -> (int) Math.round(scale * y))
                    .toArray();
            int last = xs.length - 1;
            if (last >= 0) {
                Color colour = objects[n] == 0 ? Color.LIGHT_GRAY : Color.getHSBColor(0.382f * objects[n], 0.8f, 1);
                pen.setColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 120));
                pen.drawPolyline(xs, ys, xs.length);
                pen.setColor(colour);
                pen.fillOval(xs[last] - 2, ys[last] - 2, 4, 4);
                if (marked.test(n)) {
                    pen.setColor(Color.WHITE);
                    pen.drawOval(xs[last] - 4, ys[last] - 4, 8, 8);
                }
            }
        }
        pen.dispose();
        return image;
    }
}
