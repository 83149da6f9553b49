package org.genmatter.internal.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.torch.kernel.HostTensor;
import org.genmatter.internal.torch.kernel.TensorSweep;
import org.genmatter.internal.torch.kernel.Torch;

/**
 * Writes down all that the torch kernel sends to its device for a case, with the scripts and with what Java's own moves
 * make of the first chain. {@code peer/replay.py} does the same again with no Java.
 */
final class Transcript implements TensorSweep.Witness {
    private final Location folder;
    private final List<Map<String, Object>> steps = new ArrayList<>();
    private int files;

    private Transcript(Location folder) {
        this.folder = folder;
    }

    static void write(Case problem, int chains, Location folder) throws IOException {
        Transcript transcript = new Transcript(folder);
        try (SweepKernel kernel = new TensorSweep(Torch.manager(OptionalInt.empty(), 1), 1, transcript)) {
            problem.step(problem.moves(), kernel, chains, 0);
        }
        State expected;
        try (SweepKernel kernel = new JavaSweep(SimdKernel.create(1))) {
            expected = problem.step(problem.moves(), kernel, 1, 0);
        }
        folder.child("sweep.pt").write(TensorSweep.saved());
        folder.child("transcript.json")
                .write(new ObjectMapper()
                        .writeValueAsBytes(Map.of(
                                "steps",
                                transcript.steps,
                                "counts",
                                expected.counts(),
                                "means",
                                expected.particles().means())));
    }

    @Override
    public void put(Map<String, HostTensor> tensors) {
        Map<String, Object> described = new TreeMap<>();
        tensors.forEach((name, tensor) -> {
            Class<?> type = tensor.values().getClass().getComponentType();
            String file = files++ + "-" + name + "." + type;
            folder.child(file).write(bytes(tensor.values()));
            described.put(name, Map.of("file", file, "shape", tensor.shape()));
        });
        steps.add(Map.of("put", described));
    }

    @Override
    public void call(String function, List<Object> arguments) {
        steps.add(Map.of("call", function, "arguments", arguments));
    }

    private static byte[] bytes(Object values) {
        int width = values instanceof double[] || values instanceof long[] ? Long.BYTES : Integer.BYTES;
        ByteBuffer bytes =
                ByteBuffer.allocate(width * ArrayUtils.getLength(values)).order(ByteOrder.LITTLE_ENDIAN);
        if (values instanceof double[] doubles) {
            bytes.asDoubleBuffer().put(doubles);
        } else if (values instanceof float[] floats) {
            bytes.asFloatBuffer().put(floats);
        } else if (values instanceof long[] longs) {
            bytes.asLongBuffer().put(longs);
        } else {
            bytes.asIntBuffer().put((int[]) values);
        }
        return bytes.array();
    }
}
