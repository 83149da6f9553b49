package org.genmatter.internal.torch.networks;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.genmatter.api.Estimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.torch.kernel.Torch;
import org.jspecify.annotations.Nullable;

/**
 * An estimator whose network a key names. The version of a file is its digest, and that of a published model its name.
 */
abstract class NetworkEstimator implements Estimator {
    private final Key<String> key;
    private String model = "";
    private @Nullable Network network;
    private @Nullable NDManager manager;

    NetworkEstimator(Key<String> key) {
        this.key = key;
    }

    /** Loads the model that the key names. */
    abstract Network load(String name, NDManager on);

    @Override
    public void configure(Map<String, String> settings) {
        model = settings.getOrDefault(key.name(), "");
    }

    @Override
    public String version() {
        return "1 " + (file(model).isFile() ? ModelDigests.of(file(model)) : ModelHub.identity(model));
    }

    @Override
    public void start(int threads, OptionalInt gpu) {
        manager = Torch.manager(gpu, threads);
        network = load(model, manager);
    }

    @Override
    public void close() {
        if (network != null) {
            network.close();
        }
        if (manager != null) {
            manager.close();
        }
    }

    @SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
    <T> T run(Function<NDManager, NDList> input, Function<NDList, T> output) {
        try (NDScope scope = new NDScope()) {
            return output.apply(requireNonNull(network).apply(input.apply(requireNonNull(manager))));
        }
    }

    static Location file(String path) {
        return LocalLocation.of(Path.of(path));
    }

    static NDList resized(Picture picture, Size size, NDManager on) {
        return new NDList(Tensors.standardized(Tensors.bicubic(Tensors.of(picture, on), size.height(), size.width())));
    }
}
