package org.genmatter.internal.perception.tracks;

import org.bytedeco.opencv.opencv_core.Mat;
import org.genmatter.api.Size;

/** A picture's grey levels, which can be read between its pixels. */
record Grey(Size size, byte[] levels) {
    static Grey of(Mat picture) {
        byte[] levels = new byte[(int) picture.total()];
        picture.data().get(levels);
        return new Grey(new Size(picture.cols(), picture.rows()), levels);
    }

    /** Those of a symmetric 2x2 matrix, with the smaller first. */
    static double[] eigenvalues(double xx, double xy, double yy) {
        double gap = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
        return new double[] {(xx + yy - gap) / 2, (xx + yy + gap) / 2};
    }

    /**
     * The squared slope around a place in its weakest direction, over that in its strongest. It is zero along a line.
     */
    double roundness(double x, double y, int radius) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        int width = size.width();
        for (int row = Math.max(1, (int) y - radius); row <= Math.min(size.height() - 2, y + radius + 0.5); row++) {
            for (int column = Math.max(1, (int) x - radius);
                    column <= Math.min(width - 2, x + radius + 0.5);
                    column++) {
                int site = row * width + column;
                int across = (levels[site + 1] & 255) - (levels[site - 1] & 255);
                int down = (levels[site + width] & 255) - (levels[site - width] & 255);
                xx += across * across;
                xy += across * down;
                yy += down * down;
            }
        }
        double[] squares = eigenvalues(xx, xy, yy);
        return squares[0] / (1e-9 + squares[1]);
    }

    /** Outside the picture, it has the nearest level. It must be two pixels each way. */
    float at(double x, double y) {
        int width = size.width();
        float across = (float) (x < 0 ? 0 : x > width - 1.001 ? width - 1.001 : x);
        float down = (float) (y < 0 ? 0 : y > size.height() - 1.001 ? size.height() - 1.001 : y);
        int site = ((int) down) * width + (int) across;
        across -= (int) across;
        down -= (int) down;
        float top = (levels[site] & 255) + across * ((levels[site + 1] & 255) - (levels[site] & 255));
        float bottom = (levels[site + width] & 255)
                + across * ((levels[site + width + 1] & 255) - (levels[site + width] & 255));
        return top + down * (bottom - top);
    }
}
