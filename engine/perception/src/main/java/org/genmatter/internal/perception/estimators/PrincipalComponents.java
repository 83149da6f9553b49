package org.genmatter.internal.perception.estimators;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.io.storage.Source;

/** Unwhitened principal components: the leading axes as rows, and where the mean lies along each. */
public record PrincipalComponents(SimpleMatrix axes, SimpleMatrix origin) {
    /** Fits the components to some images, which are read to their end. */
    public static PrincipalComponents fit(Source<FloatImage> images, int components) {
        FloatImage first = images.require("The video has no frames");
        int width = first.planes().length;
        DMatrixRMaj products = new DMatrixRMaj(width, width);
        DMatrixRMaj sum = new DMatrixRMaj(width, 1);
        double count = 0;
        for (FloatImage image = first; image != null; image = images.next()) {
            DMatrixRMaj values = matrix(image);
            CommonOps_DDRM.addEquals(products, CommonOps_DDRM.multOuter(values, null));
            CommonOps_DDRM.addEquals(sum, CommonOps_DDRM.sumRows(values, null));
            count += image.size().area();
        }
        SimpleMatrix mean = SimpleMatrix.wrap(sum).divide(count);
        SimpleMatrix axes = axes(
                SimpleMatrix.wrap(products).divide(count).minus(mean.mult(mean.transpose())),
                Math.min(components, width));
        return new PrincipalComponents(axes, axes.mult(mean));
    }

    /** A whole video's components. The images wait on disk between the fit and the projection. */
    public static Source<FloatImage> of(Source<FloatImage> images, int components) {
        Spill spill = new Spill();
        try (images) {
            PrincipalComponents fitted = fit(images.map(spill::add), components);
            return spill.replay().map(fitted::project);
        } catch (RuntimeException e) {
            spill.close();
            throw e;
        }
    }

    public FloatImage project(FloatImage image) {
        SimpleMatrix projected = axes.mult(SimpleMatrix.wrap(matrix(image)));
        FloatImage result = FloatImage.zeros(image.size(), axes.getNumRows());
        for (int c = 0; c < result.planes().length; c++) {
            for (int i = 0; i < image.size().area(); i++) {
                result.planes()[c][i] = (float) (projected.get(c, i) - origin.get(c));
            }
        }
        return result;
    }

    /** The leading axes as rows, each signed so that its largest entry is positive. */
    private static SimpleMatrix axes(SimpleMatrix covariance, int count) {
        SimpleMatrix axes = covariance.svd().getU().cols(0, count).transpose();
        for (int row = 0; row < count; row++) {
            SimpleMatrix axis = axes.getRow(row);
            axes.setRow(row, axis.elementMax() < -axis.elementMin() ? axis.negative() : axis);
        }
        return axes;
    }

    private static DMatrixRMaj matrix(FloatImage image) {
        int area = image.size().area();
        return DMatrixRMaj.wrap(
                image.planes().length,
                area,
                IntStream.range(0, image.planes().length * area)
                        .mapToDouble(i -> image.planes()[i / area][i % area])
                        .toArray());
    }
}
