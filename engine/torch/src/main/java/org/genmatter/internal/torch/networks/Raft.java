package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import java.util.Map;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.torch.script.Program;

/** RAFT small or large, from its weights. It takes two images and gives the flow. */
record Raft(Program program) implements Network {
    private static final int UPDATES = 12;

    static Raft load(Location file, NDManager manager) {
        Map<String, PtNDArray> weights = file.extension().equals("safetensors")
                ? Tensors.weights(file, manager)
                : PickledWeights.read(file, manager);
        if (!weights.containsKey("update_block.motion_encoder.convcorr1.0.weight")) {
            throw file.invalid(
                    "these are not RAFT's weights in single precision, under the names that torchvision gives them");
        }
        Program program = new Program(manager, Raft.class, "planes", "raft");
        program.load(weights);
        return new Raft(program);
    }

    @Override
    public NDList apply(NDList images) {
        return program.call(images.getManager(), "flow", images.get(0), images.get(1), UPDATES);
    }

    @Override
    public void close() {
        program.close();
    }
}
