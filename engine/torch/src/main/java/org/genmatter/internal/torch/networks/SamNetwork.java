package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.torch.kernel.Torch;
import org.genmatter.internal.torch.script.Program;

/**
 * SAM 2.1 on one device, with weights in the Hugging Face layout. It holds no state, so all tasks of a process share
 * one, which stays loaded.
 *
 * @param windows for each block of the encoder, the side of the squares that it attends within, or 0 for the whole
 *     image
 */
record SamNetwork(Program program, long[] windows, long[] heads) {
    private static final Map<String, SamNetwork> LOADED = new ConcurrentHashMap<>();

    static SamNetwork of(Path folder, OptionalInt gpu, int threads) {
        Location weights = LocalLocation.of(folder.resolve("model.safetensors"));
        return LOADED.computeIfAbsent(
                weights + " " + folder.resolve("model.safetensors").toFile().lastModified() + " " + gpu, absent -> {
                    NDManager manager = Torch.manager(gpu, threads);
                    try {
                        return load(LocalLocation.of(folder.resolve("config.json")), weights, manager);
                    } catch (RuntimeException e) {
                        manager.close();
                        throw e;
                    }
                });
    }

    private static SamNetwork load(Location description, Location file, NDManager manager) {
        LongStream.Builder windows = LongStream.builder();
        LongStream.Builder heads = LongStream.builder();
        try {
            Config encoder =
                    ConfigFactory.parseString(TextFile.read(description)).getConfig("vision_config.backbone_config");
            List<Integer> depths = encoder.getIntList("blocks_per_stage");
            for (int stage = 0, block = 0; stage < depths.size(); stage++) {
                for (int i = 0; i < depths.get(stage); i++, block++) {
                    // A stage's first block still has the image of the stage before.
                    windows.add(
                            encoder.getIntList("global_attention_blocks").contains(block)
                                    ? 0
                                    : encoder.getIntList("window_size_per_stage")
                                            .get(i == 0 ? Math.max(0, stage - 1) : stage));
                    heads.add(
                            encoder.getIntList("num_attention_heads_per_stage").get(stage));
                }
            }
        } catch (ConfigException e) {
            throw description.invalid("it does not describe SAM 2.1: " + e.getMessage());
        }
        Map<String, PtNDArray> weights = Tensors.weights(file, manager);
        if (!weights.containsKey("temporal_positional_encoding_projection_layer.weight")) {
            throw file.invalid("these are not the weights of SAM 2.1 with its memory");
        }
        Program program = new Program(manager, SamNetwork.class, "layers", "sam-image", "sam-masks", "sam-memory");
        program.load(weights);
        return new SamNetwork(program, windows.build().toArray(), heads.build().toArray());
    }
}
