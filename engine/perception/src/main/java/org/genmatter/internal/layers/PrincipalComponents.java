package org.genmatter.internal.layers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.Source;

/** Unwhitened principal components over a whole video. The fields wait on disk between the two passes. */
public final class PrincipalComponents {
    private PrincipalComponents() {}

    public static Source<Field> of(Source<Field> fields, int components) {
        try (fields) {
            FileChannel spill = FileChannel.open(
                    Files.createTempFile("genmatter", ".patches"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            try {
                return project(fields, components, spill).closing(() -> IOUtils.closeQuietly(spill));
            } catch (IOException | RuntimeException e) {
                spill.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot keep features in " + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(), e);
        }
    }

    private static Source<Field> project(Source<Field> fields, int components, FileChannel spill) throws IOException {
        Field first = fields.require("The video has no frames");
        int width = first.planes().length;
        Size size = first.size();
        ByteBuffer buffer = ByteBuffer.allocate(4 * width * size.area());
        DMatrixRMaj products = new DMatrixRMaj(width, width);
        DMatrixRMaj sum = new DMatrixRMaj(width, 1);
        int frames = 0;
        for (Field field = first; field != null; field = fields.next(), frames++) {
            FloatBuffer floats = buffer.clear().asFloatBuffer();
            Arrays.stream(field.planes()).forEach(floats::put);
            DMatrixRMaj values = matrix(buffer, width);
            CommonOps_DDRM.addEquals(products, CommonOps_DDRM.multOuter(values, null));
            CommonOps_DDRM.addEquals(sum, CommonOps_DDRM.sumRows(values, null));
            Channels.newOutputStream(spill).write(buffer.array());
        }
        double count = (double) frames * size.area();
        SimpleMatrix mean = SimpleMatrix.wrap(sum).divide(count);
        SimpleMatrix axes = axes(
                SimpleMatrix.wrap(products).divide(count).minus(mean.mult(mean.transpose())),
                Math.min(components, width));
        SimpleMatrix origin = axes.mult(mean);
        spill.position(0);
        return Source.of(Collections.nCopies(frames, buffer)).map(bytes -> {
            try {
                IOUtils.readFully(spill, bytes.clear());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            SimpleMatrix projected = axes.mult(SimpleMatrix.wrap(matrix(bytes, width)));
            Field field = Field.zeros(size, axes.getNumRows());
            for (int c = 0; c < field.planes().length; c++) {
                for (int i = 0; i < size.area(); i++) {
                    field.planes()[c][i] = (float) (projected.get(c, i) - origin.get(c));
                }
            }
            return field;
        });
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

    private static DMatrixRMaj matrix(ByteBuffer bytes, int rows) {
        FloatBuffer floats = bytes.clear().asFloatBuffer();
        return DMatrixRMaj.wrap(
                rows,
                floats.capacity() / rows,
                IntStream.range(0, floats.capacity()).mapToDouble(floats::get).toArray());
    }
}
