package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/** Moves pictures and fields between Java and PyTorch. */
final class Tensors {
    private Tensors() {}

    /** A view that costs one call into PyTorch, which DJL's general indexing does not promise. */
    static NDArray slice(NDArray array, int axis, long from, long to) {
        return JniUtils.slice((PtNDArray) array, axis, from, to, 1);
    }

    /** A picture as [1, 3, height, width], from zero to one. */
    static NDArray of(Picture picture, NDManager manager) {
        return manager.create(
                        ByteBuffer.wrap(picture.rgb()),
                        new Shape(1, picture.size().height(), picture.size().width(), 3),
                        DataType.UINT8)
                .toType(DataType.FLOAT32, false)
                .transpose(0, 3, 1, 2)
                .div(255);
    }

    /** Standardises with ImageNet's channel means and deviations. */
    static NDArray standardized(NDArray image) {
        Shape channels = new Shape(1, 3, 1, 1);
        return image.sub(image.getManager().create(new float[] {0.485f, 0.456f, 0.406f}, channels))
                .div(image.getManager().create(new float[] {0.229f, 0.224f, 0.225f}, channels));
    }

    /** Resizes [batch, channel, height, width] bicubically, with antialiasing. */
    static NDArray bicubic(NDArray images, long height, long width) {
        int bicubic = 3;
        return JniUtils.interpolate((PtNDArray) images, new long[] {height, width}, bicubic, false);
    }

    /** A tensor whose last two axes are height and width. */
    static FloatImage field(NDArray tensor) {
        Shape shape = tensor.getShape();
        Size size = new Size((int) shape.tail(), (int) shape.get(shape.dimension() - 2));
        float[] values = tensor.toFloatArray();
        return new FloatImage(
                size,
                IntStream.range(0, values.length / size.area())
                        .mapToObj(c -> Arrays.copyOfRange(values, c * size.area(), (c + 1) * size.area()))
                        .toArray(float[][]::new));
    }

    /** The tensors of a safetensors file, by name and in single precision. */
    static Map<String, PtNDArray> weights(Location file, NDManager manager) {
        try (InputStream in = file.open()) {
            return NDList.decode(manager, in).stream().collect(Collectors.toMap(NDArray::getName, weight ->
                    (PtNDArray) weight.toType(DataType.FLOAT32, false)));
        } catch (IOException | IllegalArgumentException e) {
            throw file.unreadable(e);
        }
    }
}
