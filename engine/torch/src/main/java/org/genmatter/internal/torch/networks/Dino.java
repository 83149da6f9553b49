package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import ai.djl.pytorch.engine.PtNDArray;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.estimators.OpenCv;

/** DINOv2's vision transformer, run on weights in the Hugging Face layout. */
@SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
final class Dino {
    private static final String PROJECTION = "embeddings.patch_embeddings.projection";
    private static final int HEAD_WIDTH = 64;
    private static final float EPSILON = 1e-6f;
    /** Attention is taken for so many queries at once on a CPU, which keeps the scores in cache. */
    private static final int CPU_QUERIES = 128;

    private final NDManager manager;
    private final Map<String, PtNDArray> weights;
    private final Location file;

    private final String root;

    /** The names of its weights in the file all begin with the root. */
    Dino(Location file, Map<String, PtNDArray> weights, String root, NDManager manager) {
        this.manager = manager;
        this.file = file;
        this.weights = weights;
        this.root = root;
        if (weights.containsKey(root + "embeddings.register_tokens")) {
            throw file.invalid("DINOv2 with registers is not supported");
        }
    }

    /** The normalised patch tokens of a picture, which is first shrunk to whole patches. */
    FloatImage patches(Picture picture) {
        int patch = (int) weight(PROJECTION + ".weight").getShape().tail();
        Size whole = new Size(
                Math.max(1, picture.size().width() / patch) * patch,
                Math.max(1, picture.size().height() / patch) * patch);
        int depth = (int) IntStream.iterate(
                        0,
                        layer -> weights.containsKey(root + "encoder.layer." + layer + ".norm1.weight"),
                        layer -> layer + 1)
                .count();
        try (NDScope scope = new NDScope()) {
            return Tensors.field(layers(
                            Tensors.standardized(Tensors.of(OpenCv.resize(picture, whole), manager)), List.of(depth))
                    .head());
        }
    }

    /**
     * The normalised patch tokens after some layers, each as [1, channel, row, column]. The layers ascend, and count
     * from one.
     */
    NDList layers(NDArray pixels, List<Integer> wanted) {
        NDArray projection = weight(PROJECTION + ".weight");
        int patch = (int) projection.getShape().tail();
        int rows = (int) pixels.getShape().get(2) / patch;
        int columns = (int) pixels.getShape().get(3) / patch;
        NDArray flat = pixels.reshape(3, rows, patch, columns, patch)
                .transpose(1, 3, 0, 2, 4)
                .reshape((long) rows * columns, -1);
        NDArray embedded = Linear.linear(
                        flat, projection.reshape(projection.getShape().head(), -1), weight(PROJECTION + ".bias"))
                .head();
        NDArray tokens =
                weight("embeddings.cls_token").reshape(1, -1).concat(embedded).addi(positions(rows, columns));
        NDList outputs = new NDList();
        int done = 0;
        for (int end : wanted) {
            for (; done < end; done++) {
                addLayer(tokens, "encoder.layer." + done + ".");
            }
            outputs.add(normalize(tokens, "layernorm").get("1:").transpose().reshape(1, -1, rows, columns));
        }
        return outputs;
    }

    private NDArray positions(int rows, int columns) {
        NDArray table = weight("embeddings.position_embeddings").squeeze(0);
        long side = Math.round(Math.sqrt(table.getShape().head() - 1.0));
        NDArray grid = cubic(side, rows)
                .matMul(table.get("1:").transpose().reshape(-1, side, side))
                .matMul(cubic(side, columns).transpose());
        return table.get(":1").concat(grid.reshape(-1, (long) rows * columns).transpose());
    }

    /** Cubic convolution with a = −0.75 as a matrix. DJL's own bicubic resize antialiases, and the model's does not. */
    private NDArray cubic(long from, int to) {
        float[][] matrix = new float[to][(int) from];
        for (int i = 0; i < to; i++) {
            double position = (i + 0.5) * from / to - 0.5;
            for (int tap = (int) Math.floor(position) - 1; tap <= Math.floor(position) + 2; tap++) {
                double x = Math.abs(position - tap);
                matrix[i][(int) Math.max(0, Math.min(from - 1, tap))] +=
                        (float) (x <= 1 ? (1.25 * x - 2.25) * x * x + 1 : -0.75 * (x - 1) * (x - 2) * (x - 2));
            }
        }
        return manager.create(matrix);
    }

    private void addLayer(NDArray tokens, String layer) {
        try (NDScope scope = new NDScope()) {
            NDArray attended = attend(normalize(tokens, layer + "norm1"), layer + "attention.attention.");
            tokens.addi(
                    linear(attended, layer + "attention.output.dense").muli(weight(layer + "layer_scale1.lambda1")));
            NDArray hidden = Activation.gelu(linear(normalize(tokens, layer + "norm2"), layer + "mlp.fc1"));
            tokens.addi(linear(hidden, layer + "mlp.fc2").muli(weight(layer + "layer_scale2.lambda1")));
        }
    }

    private NDArray attend(NDArray tokens, String prefix) {
        long count = tokens.getShape().head();
        long step = manager.getDevice().isGpu() ? count : CPU_QUERIES;
        NDArray queries = linear(tokens, prefix + "query").divi(Math.sqrt(HEAD_WIDTH));
        NDArray keys = linear(tokens, prefix + "key");
        NDArray values = linear(tokens, prefix + "value");
        NDArray mixed = tokens.zerosLike();
        for (int head = 0; head < tokens.getShape().tail(); head += HEAD_WIDTH) {
            UnaryOperator<NDArray> ofHead = columns(head);
            NDArray headKeys = ofHead.apply(keys).transpose().duplicate();
            NDArray headValues = ofHead.apply(values).duplicate();
            for (long from = 0; from < count; from += step) {
                try (NDScope scope = new NDScope()) {
                    NDArray attention = Tensors.slice(ofHead.apply(queries), 0, from, from + step)
                            .matMul(headKeys)
                            .softmax(1);
                    Tensors.slice(ofHead.apply(mixed), 0, from, from + step).addi(attention.matMul(headValues));
                }
            }
        }
        return mixed;
    }

    private static UnaryOperator<NDArray> columns(long from) {
        return array -> Tensors.slice(array, 1, from, from + HEAD_WIDTH);
    }

    private NDArray linear(NDArray input, String name) {
        return Linear.linear(input, weight(name + ".weight"), weight(name + ".bias"))
                .head();
    }

    private NDArray normalize(NDArray input, String name) {
        return LayerNorm.layerNorm(
                        input,
                        new Shape(input.getShape().tail()),
                        weight(name + ".weight"),
                        weight(name + ".bias"),
                        EPSILON)
                .head();
    }

    private NDArray weight(String name) {
        NDArray weight = weights.get(root + name);
        if (weight == null) {
            throw file.invalid("it has no tensor " + name + ", so it is not DINOv2 small, base or large");
        }
        return weight;
    }
}
