package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.genmatter.internal.torch.script.Program;
import org.jspecify.annotations.Nullable;

/** One picture as SAM has encoded it. It owns the manager that it is given. */
final class SamLook implements Segmenter.Look {
    /** The kind of a mark that says nothing. Every prompt ends with one. */
    private static final int NO_MARK = 4;

    /** The place in time of a prompted frame's memory. */
    private static final int PROMPT_SLOT = 6;

    private static final int STRIDE = 16;

    private final Program program;
    private final NDManager manager;
    private final NDList maps;
    private final int side;

    SamLook(SamNetwork network, NDManager manager, Picture square) {
        this.manager = manager;
        program = network.program();
        side = square.size().width();
        maps = program.call(
                manager,
                "encode",
                manager.create(ByteBuffer.wrap(square.rgb()), new Shape(side, side, 3), DataType.UINT8),
                network.windows(),
                network.heads());
    }

    @Override
    public List<Segmenter.Answer> ask(List<List<Segmenter.Mark>> prompts, float[] sketch) {
        try (NDManager scratch = manager.newSubManager()) {
            return answers(program.call(
                    scratch,
                    "ask",
                    maps,
                    marks(prompts, scratch),
                    sketch.length == 0
                            ? scratch.zeros(new Shape(0))
                            : scratch.create(sketch, new Shape(side / 4, side / 4))));
        }
    }

    @Override
    public List<Segmenter.Answer> follow(int frame, List<Segmenter.Memory> prompted, List<Segmenter.Memory> recent) {
        List<Segmenter.Memory> all = Stream.concat(
                        prompted.stream(), recent.stream().filter(memory -> memory.cells().length > 0))
                .toList();
        List<Segmenter.Memory> pointing = Stream.concat(
                        prompted.stream(), recent.stream().filter(memory -> memory.pointsAt(frame)))
                .toList();
        try (NDManager scratch = manager.newSubManager()) {
            float[] ages = new float[pointing.size()];
            for (int i = 0; i < ages.length; i++) {
                ages[i] = (frame - pointing.get(i).frame()) / (float) Segmenter.Memory.POINTER_FRAMES;
            }
            return answers(program.call(
                            scratch,
                            "follow",
                            maps,
                            noMarks(scratch),
                            scratch.create(all.stream()
                                            .map(Segmenter.Memory::cells)
                                            .toArray(float[][]::new))
                                    .reshape(all.size(), (long) (side / STRIDE) * (side / STRIDE), -1),
                            IntStream.range(0, all.size())
                                    .mapToLong(i -> i < prompted.size() ? PROMPT_SLOT : i - prompted.size())
                                    .toArray(),
                            scratch.create(pointing.stream()
                                    .map(Segmenter.Memory::pointer)
                                    .toArray(float[][]::new)),
                            scratch.create(ages)))
                    .subList(1, 4);
        }
    }

    @Override
    public Segmenter.Memory remember(int frame, float[] mask, float @Nullable [] pointer) {
        try (NDManager scratch = manager.newSubManager()) {
            NDArray plane = scratch.create(mask, new Shape(side, side));
            return new Segmenter.Memory(
                    frame,
                    program.call(scratch, "remember", maps, plane).head().toFloatArray(),
                    pointer != null
                            ? pointer
                            : program.call(scratch, "point_at", maps, noMarks(scratch), plane)
                                    .head()
                                    .toFloatArray());
        }
    }

    @Override
    public void close() {
        manager.close();
    }

    private static NDArray noMarks(NDManager on) {
        return on.create(new float[] {0, 0, NO_MARK, 0, 0, NO_MARK}, new Shape(1, 2, 3));
    }

    @SuppressWarnings("EnumOrdinal") // The kinds are declared in the order of SAM's embeddings.
    private static NDArray marks(List<List<Segmenter.Mark>> prompts, NDManager on) {
        int length = prompts.get(0).size() + 1;
        FloatBuffer values = FloatBuffer.allocate(3 * length * prompts.size());
        for (List<Segmenter.Mark> prompt : prompts) {
            prompt.forEach(mark -> values.put((float) mark.x())
                    .put((float) mark.y())
                    .put(mark.kind().ordinal()));
            values.put(0).put(0).put(NO_MARK);
        }
        return on.create(values.array(), new Shape(prompts.size(), length, 3));
    }

    private static List<Segmenter.Answer> answers(NDList decoded) {
        FloatImage logOdds = Tensors.field(decoded.get(0));
        float[] qualities = decoded.get(1).toFloatArray();
        float[] pointers = decoded.get(2).toFloatArray();
        float[] presence = decoded.get(3).toFloatArray();
        int width = pointers.length / qualities.length;
        return IntStream.range(0, qualities.length)
                .mapToObj(i -> new Segmenter.Answer(
                        new FloatImage(logOdds.size(), new float[][] {logOdds.planes()[i]}),
                        qualities[i],
                        Arrays.copyOfRange(pointers, i * width, (i + 1) * width),
                        presence[i / 4] > 0))
                .toList();
    }
}
