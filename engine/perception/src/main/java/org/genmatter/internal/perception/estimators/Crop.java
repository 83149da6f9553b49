package org.genmatter.internal.perception.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;

/** A box of a raster, stretched to a square for a network, and the way back. */
public record Crop(Box box, Size raster, int side) {
    /** The box of a picture, which may have another size than the raster. */
    public Picture of(Picture picture) {
        Picture whole = OpenCv.resize(picture, raster);
        byte[] rgb = new byte[3 * box.area()];
        for (int y = 0; y < box.height(); y++) {
            System.arraycopy(
                    whole.rgb(),
                    3 * ((box.top() + y) * raster.width() + box.left()),
                    rgb,
                    3 * y * box.width(),
                    3 * box.width());
        }
        return OpenCv.resizeSmoothly(new Picture(box.size(), rgb), new Size(side, side));
    }

    /** The box of a value for each site, as a square of any side. */
    public float[] of(IntToDoubleFunction bySite, int squareSide) {
        int[] sites = box.sites(raster.width());
        float[] values = new float[sites.length];
        for (int i = 0; i < sites.length; i++) {
            values[i] = (float) bySite.applyAsDouble(sites[i]);
        }
        return Resize.byCentres(new FloatImage(box.size(), new float[][] {values}), new Size(squareSide, squareSide))
                .planes()[0];
    }

    /** A square's plane on the whole raster, with a filler outside the box. */
    public float[] back(FloatImage square, float filler) {
        float[] values = Resize.byCentres(square, box.size()).planes()[0];
        float[] whole = new float[raster.area()];
        Arrays.fill(whole, filler);
        for (int y = 0; y < box.height(); y++) {
            System.arraycopy(
                    values, y * box.width(), whole, (box.top() + y) * raster.width() + box.left(), box.width());
        }
        return whole;
    }

    /** A mark at a place of the raster, where a pixel's centre is half a unit from its corner. */
    public Segmenter.Mark mark(double x, double y, Segmenter.Mark.Kind kind) {
        return new Segmenter.Mark((x - box.left()) / box.width(), (y - box.top()) / box.height(), kind);
    }

    public List<Segmenter.Mark> corners(Box inner) {
        return List.of(
                mark(inner.left(), inner.top(), Segmenter.Mark.Kind.TOP_LEFT),
                mark(inner.right(), inner.bottom(), Segmenter.Mark.Kind.BOTTOM_RIGHT));
    }
}
