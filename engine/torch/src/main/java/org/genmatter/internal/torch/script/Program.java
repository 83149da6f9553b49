package org.genmatter.internal.torch.script;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValue;
import ai.djl.pytorch.jni.IValueUtils;
import ai.djl.pytorch.jni.JniUtils;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;

/**
 * Some TorchScript functions, as the methods of one module. They can use every operator of PyTorch, which DJL's own API
 * cannot, and they name no device. Each takes tensors, numbers and lists of them, and returns a list of tensors.
 */
public final class Program implements AutoCloseable {
    private static final String HEADER = """
            class Program(Module):
                __parameters__ = []
                training : bool
                held : Dict[str, Tensor]
                def load(self, weights: Dict[str, Tensor]) -> List[Tensor]:
                    self.held = weights
                    return []
            """;

    /** Python's pickles of no constants, and of a Program with training = False and held = {}. */
    private static final String CONSTANTS = "\200\2).";

    private static final String INSTANCE = "\200\2c__torch__\nProgram\n)\201}(X\10\0\0\0training\211X\4\0\0\0held}ub.";

    private static final LongAdder NANOS_IN_SCRIPTS = new LongAdder();

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final PtSymbolBlock module;

    /** Compiles resources that lie beside a class and end in {@code .torchscript}. */
    public Program(NDManager manager, Class<?> beside, String... names) {
        try {
            module = JniUtils.loadModule(
                    (PtNDManager) manager, new ByteArrayInputStream(saved(beside, names)), true, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Such resources as a file that Python's {@code torch.jit.load} opens. */
    public static byte[] saved(Class<?> beside, String... names) throws IOException {
        StringBuilder source = new StringBuilder(HEADER);
        for (String name : names) {
            source.append(IOUtils.toString(
                            requireNonNull(beside.getResource(name + ".torchscript"), name), StandardCharsets.UTF_8)
                    .indent(4));
        }
        return archive(source.toString());
    }

    /** Sets {@code self.held}. */
    public void load(Map<String, PtNDArray> weights) {
        callWith("load", weights);
    }

    /** Calls a function that takes named tensors and returns none. */
    public void callWith(String function, Map<String, PtNDArray> tensors) {
        JniUtils.setGraphExecutorOptimize(false);
        try (IValue named = IValue.stringMapFrom(tensors)) {
            IValueUtils.runMethod(module, function, named).close();
        }
    }

    /** Calls a function. The results belong to the given manager. */
    public NDList call(NDManager owner, String function, Object... arguments) {
        // The optimiser would profile and recompile for every new shape, which costs more than it gains.
        JniUtils.setGraphExecutorOptimize(false);
        IValue[] values = Arrays.stream(arguments).map(Program::value).toArray(IValue[]::new);
        long started = THREADS.getCurrentThreadCpuTime();
        try (IValue result = IValueUtils.runMethod(module, function, values)) {
            NANOS_IN_SCRIPTS.add(THREADS.getCurrentThreadCpuTime() - started);
            return new NDList(result.toTensorArray((PtNDManager) owner));
        } finally {
            Arrays.stream(values).forEach(IValue::close);
        }
    }

    /**
     * The callers' CPU time that all programs' calls have taken so far. The rest of a job is what no GPU can shorten.
     */
    public static long nanosInScripts() {
        return NANOS_IN_SCRIPTS.sum();
    }

    @Override
    public void close() {
        module.close();
    }

    private static IValue value(Object argument) {
        if (argument instanceof NDList tensors) {
            return IValue.listFrom(tensors.toArray(PtNDArray[]::new));
        } else if (argument instanceof long[] numbers) {
            return IValue.listFrom(numbers);
        } else if (argument instanceof Integer number) {
            return IValue.from(number.longValue());
        } else if (argument instanceof Boolean flag) {
            return IValue.from(flag);
        }
        return argument instanceof Double number ? IValue.from(number) : IValue.from((PtNDArray) argument);
    }

    /** The layout that torch.jit.save writes. */
    private static byte[] archive(String source) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : Map.of(
                            "version",
                            "10\n",
                            "constants.pkl",
                            CONSTANTS,
                            "data.pkl",
                            INSTANCE,
                            "code/__torch__.py",
                            source)
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry("program/" + file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }
}
