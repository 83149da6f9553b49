package org.genmatter.internal.perception.estimators;

import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;

/** Bilinear resampling of flow, depth and features. A value that touches an unknown one is unknown. */
public final class Resize {
    private Resize() {}

    /** Matches pixel centres. */
    public static FloatImage byCentres(FloatImage image, Size target) {
        return target.equals(image.size()) ? image : OpenCv.resize(image, target);
    }

    /** Matches the corner pixels, as the authors' camouflage protocol does. OpenCV has no such mode. */
    public static FloatImage byCorners(FloatImage image, Size target) {
        Size size = image.size();
        if (target.equals(size)) {
            return image;
        }
        float[] xs = positions(size.width(), target.width());
        float[] ys = positions(size.height(), target.height());
        FloatImage resized = FloatImage.zeros(target, image.planes().length);
        float[] row = new float[size.width() + 1];
        for (int c = 0; c < image.planes().length; c++) {
            float[] plane = image.planes()[c];
            for (int y = 0; y < ys.length; y++) {
                int above = size.width() * (int) ys[y];
                int below = size.width() * (int) Math.ceil(ys[y]);
                float share = ys[y] - (int) ys[y];
                for (int x = 0; x < size.width(); x++) {
                    row[x] = plane[above + x] + share * (plane[below + x] - plane[above + x]);
                }
                for (int x = 0; x < xs.length; x++) {
                    int left = (int) xs[x];
                    resized.planes()[c][y * xs.length + x] = row[left] + (xs[x] - left) * (row[left + 1] - row[left]);
                }
            }
        }
        return resized;
    }

    private static float[] positions(int from, int to) {
        float[] positions = new float[to];
        for (int i = 0; i < to; i++) {
            positions[i] = (float) Math.min(from - 1, (double) i * (from - 1) / Math.max(1, to - 1));
        }
        return positions;
    }

    /** A flow at another size, in the pixels of that. */
    public static FloatImage flow(FloatImage flow, Size size) {
        return size.equals(flow.size())
                ? flow
                : byCentres(flow, size)
                        .scaled(
                                (double) size.width() / flow.size().width(),
                                (double) size.height() / flow.size().height());
    }
}
