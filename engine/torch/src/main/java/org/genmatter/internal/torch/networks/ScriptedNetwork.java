package org.genmatter.internal.torch.networks;

import static java.util.Objects.requireNonNull;

import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.training.ParameterStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Estimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.torch.kernel.Torch;
import org.jspecify.annotations.Nullable;

/** A network in a TorchScript file, which a key names. Its version is that file's digest. */
abstract class ScriptedNetwork implements Estimator {
    private final Key<String> key;
    private Location file = LocalLocation.of(Path.of(""));
    private @Nullable Model model;
    private @Nullable NDManager manager;

    ScriptedNetwork(Key<String> key) {
        this.key = key;
    }

    @Override
    public void configure(Map<String, String> settings) {
        String path = settings.getOrDefault(key.name(), "");
        file = LocalLocation.of(Path.of(path));
        if (!file.isFile()) {
            throw new BadInputException(key.name()
                    + " must be a TorchScript file, as deploy/export_models.py writes it, but is \"" + path + "\"");
        }
    }

    @Override
    public String version() {
        return "1 " + ModelDigests.of(file);
    }

    @Override
    public void start(int threads, OptionalInt gpu) {
        manager = Torch.manager(gpu, threads);
        model = manager.getEngine().newModel(name(), manager.getDevice());
        try (Location.LocalCopy moved = new Location.LocalCopy(Files.createTempFile("genmatter", ".pt"), true)) {
            TracedDevice.rewrite(
                    Path.of(file.toString()), gpu.isPresent() ? "cuda:" + gpu.getAsInt() : "cpu", moved.path());
            model.load(moved.path(), null, Map.of("mapLocation", "true"));
        } catch (IOException | MalformedModelException | EngineException e) {
            throw new BadInputException(
                    file + ": it cannot be loaded as TorchScript: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    @Override
    public void close() {
        if (model != null) {
            model.close();
        }
        if (manager != null) {
            manager.close();
        }
    }

    @SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
    <T> T run(Function<NDManager, NDList> input, Function<NDList, T> output) {
        NDManager on = requireNonNull(manager);
        try (NDScope scope = new NDScope()) {
            return output.apply(
                    requireNonNull(model).getBlock().forward(new ParameterStore(on, false), input.apply(on), false));
        }
    }

    static NDList resized(Picture picture, Size size, NDManager on) {
        return new NDList(Tensors.standardized(Tensors.bicubic(Tensors.of(picture, on), size.height(), size.width())));
    }
}
