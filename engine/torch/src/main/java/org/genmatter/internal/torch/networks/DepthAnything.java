package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.torch.script.Program;

/**
 * Depth Anything, from weights in the Hugging Face layout. It takes a standardised image, and gives relative inverse
 * depth.
 *
 * @param layers those of the backbone that the head reads, counted from one
 */
record DepthAnything(Dino backbone, List<Integer> layers, Program head) implements Network {
    static DepthAnything load(Path folder, NDManager manager) {
        Location description = LocalLocation.of(folder.resolve("config.json"));
        List<Integer> layers;
        try {
            Config config = ConfigFactory.parseString(TextFile.read(description));
            layers = config.getIntList("backbone_config.out_indices");
            if (layers.size() != 4
                    || (config.hasPath("depth_estimation_type")
                            && !config.getString("depth_estimation_type").equals("relative"))) {
                throw description.invalid("only Depth Anything's models of relative depth are supported");
            }
        } catch (ConfigException e) {
            throw description.invalid("it does not describe Depth Anything: " + e.getMessage());
        }
        Location file = LocalLocation.of(folder.resolve("model.safetensors"));
        Map<String, PtNDArray> weights = Tensors.weights(file, manager);
        if (!weights.containsKey("head.conv3.weight")) {
            throw file.invalid("these are not the weights of Depth Anything");
        }
        Program head = new Program(manager, DepthAnything.class, "planes", "depth");
        head.load(weights);
        return new DepthAnything(new Dino(file, weights, "backbone.", manager), layers, head);
    }

    @Override
    public NDList apply(NDList images) {
        Shape shape = images.head().getShape();
        return head.call(
                images.getManager(), "inverse_depth", backbone.layers(images.head(), layers), (int) shape.get(2), (int)
                        shape.get(3));
    }

    @Override
    public void close() {
        head.close();
    }
}
