package org.genmatter.internal.torch.kernel;

import static java.util.Objects.requireNonNullElseGet;

import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.JavaChains;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.torch.script.Program;

/** The paper's sweep on PyTorch tensors, for CUDA or the CPU. It owns the manager that it is given. */
public final class TensorSweep implements SweepKernel {
    private static final String[] SCRIPTS = {
        "algebra", "variates", "state", "particles", "clusters", "density", "tiles", "assign"
    };

    /** Points times particles of a batch on a CPU. A larger one would only leave the caches. */
    private static final int BATCH_ON_CPU = 1 << 25;

    /** Compiling takes longer than a small unit does, so programs are used again. They name no device. */
    private static final Queue<Program> IDLE = new ConcurrentLinkedDeque<>();

    private final NDManager manager;
    private final Witness witness;
    private final Program program;
    private final PointKernel inJava;
    private final BlockBudget budget = new BlockBudget(BlockBudget.SCORES);
    private List<Object> grids = List.of();

    /** Is shown all that goes to the device, which is enough to do the same again without Java. */
    public interface Witness {
        Witness NONE = new Witness() {};

        default void put(Map<String, HostTensor> tensors) {}

        default void call(String function, List<Object> arguments) {}
    }

    /** The threads are those of the moves that run in Java. */
    public TensorSweep(NDManager manager, int threads, Witness witness) {
        this.manager = manager;
        this.witness = witness;
        inJava = SimdKernel.create(threads);
        program = requireNonNullElseGet(
                IDLE.poll(),
                () -> new Program(Torch.manager(OptionalInt.empty(), threads), TensorSweep.class, SCRIPTS));
    }

    /** The scripts, as a file that Python's {@code torch.jit.load} opens. */
    public static byte[] saved() throws IOException {
        return Program.saved(TensorSweep.class, SCRIPTS);
    }

    @Override
    public Chains open(List<Chains.Start> starts) {
        return new TensorChains(this, starts, JavaChains.of(starts, points -> {
            Supplier<PointKernel.Loaded> loaded = new Lazy<>(() -> inJava.load(points));
            return (mixture, key) -> loaded.get().assign(mixture, key);
        }));
    }

    @Override
    public int capacity(int points, int particles) {
        return (int) Math.max(
                1, (manager.getDevice().isGpu() ? budget.scores() : BATCH_ON_CPU) / ((long) points * particles));
    }

    @Override
    public String name() {
        return "torch";
    }

    @Override
    public String device() {
        return manager.getDevice().isGpu() ? "cuda:" + manager.getDevice().getDeviceId() : "cpu";
    }

    @Override
    public void close() {
        try (manager;
                inJava) {
            program.call(manager, "forget");
            IDLE.add(program);
        }
    }

    BlockBudget budget() {
        return budget;
    }

    /** Sends the grids, unless the last chains had the same. */
    void useGrids(Priors priors) {
        List<Object> wanted = List.of(
                priors.rotations(),
                priors.translations().directions().length,
                priors.translations().shells());
        if (!wanted.equals(grids)) {
            put(PriorTensors.grids(priors));
            grids = wanted;
        }
    }

    void put(Map<String, HostTensor> tensors) {
        witness.put(tensors);
        try (NDManager scratch = manager.newSubManager()) {
            Map<String, PtNDArray> sent = new HashMap<>();
            tensors.forEach((name, tensor) -> sent.put(name, tensor.upload(scratch)));
            program.callWith("put", sent);
        }
    }

    /** Calls a function that returns nothing. */
    void call(String function, Object... arguments) {
        witness.call(function, List.of(arguments));
        program.call(manager, function, arguments);
    }

    StateTensors results() {
        try (NDManager scratch = manager.newSubManager()) {
            return new StateTensors(program.call(scratch, "results"));
        }
    }
}
