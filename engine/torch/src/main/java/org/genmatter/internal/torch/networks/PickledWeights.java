package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import net.razorvine.pickle.IObjectConstructor;
import net.razorvine.pickle.PickleException;
import net.razorvine.pickle.Unpickler;
import net.razorvine.pickle.objects.ClassDict;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;

/**
 * Reads the single-precision tensors of a state dictionary that {@code torch.save} wrote. Nothing that the file names
 * is run.
 */
final class PickledWeights extends Unpickler {
    static {
        registerConstructor(
                "torch._utils",
                "_rebuild_tensor_v2",
                arguments -> new Stored(
                        (Storage) arguments[0],
                        ((Number) arguments[1]).longValue(),
                        longs(arguments[2]),
                        longs(arguments[3])));
        registerConstructor("collections", "OrderedDict", arguments -> new StateDictionary());
    }

    private record Storage(String type, String key) {}

    private record Stored(Storage storage, long offset, long[] shape, long[] strides) {}

    /** Its attributes, which hold only the modules' versions, are dropped. */
    public static final class StateDictionary extends LinkedHashMap<Object, Object> {
        private static final long serialVersionUID = 1L;

        /** The unpickler calls this by its name. */
        @SuppressWarnings("NonApiType")
        public void __setstate__(HashMap<?, ?> attributes) {}
    }

    private PickledWeights() {}

    static Map<String, PtNDArray> read(Location file, NDManager manager) {
        try (ZipFile zip = new ZipFile(file.toString())) {
            ZipEntry pickle = zip.stream()
                    .filter(entry -> entry.getName().endsWith("/data.pkl"))
                    .findFirst()
                    .orElseThrow(() -> file.invalid("torch.save did not write it"));
            String folder = pickle.getName().replaceFirst("\\.pkl$", "/");
            if (!(new PickledWeights().load(zip.getInputStream(pickle)) instanceof Map<?, ?> state)) {
                throw file.invalid("it holds no state dictionary");
            }
            Map<String, PtNDArray> weights = new HashMap<>();
            for (Map.Entry<?, ?> entry : state.entrySet()) {
                if (entry.getValue() instanceof Stored tensor && tensor.storage.type.equals("torch.FloatStorage")) {
                    ZipEntry data = Optional.ofNullable(zip.getEntry(folder + tensor.storage.key))
                            .orElseThrow(EOFException::new);
                    weights.put(entry.getKey().toString(), (PtNDArray) manager.create(
                            values(tensor, zip.getInputStream(data).readAllBytes()), new Shape(tensor.shape)));
                }
            }
            return weights;
        } catch (IOException
                | PickleException
                | ClassCastException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw new BadInputException(
                    file + ": it cannot be read as weights that PyTorch 1.6 or later saved: " + e.getMessage(), e);
        }
    }

    /** A class that is not registered stands as a constructor of plain dictionaries. */
    @Override
    protected Object persistentLoad(Object id) {
        Object[] parts = (Object[]) id;
        return new Storage(
                ((ClassDict) ((IObjectConstructor) parts[1]).construct(new Object[0])).getClassName(),
                parts[2].toString());
    }

    private static float[] values(Stored tensor, byte[] bytes) {
        FloatBuffer storage =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        long size = Arrays.stream(tensor.shape).reduce(1, Math::multiplyExact);
        float[] values = new float[(int) Objects.checkIndex(size, storage.limit() + 1L)];
        for (int i = 0; i < values.length; i++) {
            long at = tensor.offset;
            long rest = i;
            for (int axis = tensor.shape.length - 1; axis >= 0; axis--) {
                at += rest % tensor.shape[axis] * tensor.strides[axis];
                rest /= tensor.shape[axis];
            }
            values[i] = storage.get(Math.toIntExact(at));
        }
        return values;
    }

    private static long[] longs(Object tuple) {
        return Arrays.stream((Object[]) tuple)
                .mapToLong(number -> ((Number) number).longValue())
                .toArray();
    }
}
