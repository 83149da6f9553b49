package org.genmatter.internal.torch.networks;

import ai.djl.Device;
import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.training.ParameterStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipFile;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;

/** A whole network in a TorchScript file. */
record TracedNetwork(Model model) implements Network {
    /** Weights alone have no code. */
    static boolean isOne(Location file) {
        try (ZipFile zip = new ZipFile(file.toString())) {
            return zip.stream().anyMatch(entry -> entry.getName().endsWith("/constants.pkl"));
        } catch (IOException notAnArchive) {
            return false;
        }
    }

    static TracedNetwork load(Location file, NDManager manager) {
        Device device = manager.getDevice();
        Model model = manager.getEngine().newModel(file.name(), device);
        try (Location.LocalCopy moved = new Location.LocalCopy(Files.createTempFile("genmatter", ".pt"), true)) {
            TracedDevice.rewrite(
                    Path.of(file.toString()), device.isGpu() ? "cuda:" + device.getDeviceId() : "cpu", moved.path());
            model.load(moved.path(), null, Map.of("mapLocation", "true"));
            return new TracedNetwork(model);
        } catch (IOException | MalformedModelException | EngineException e) {
            model.close();
            throw new BadInputException(
                    file + ": it cannot be loaded as TorchScript: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    @Override
    public NDList apply(NDList inputs) {
        return model.getBlock().forward(new ParameterStore(inputs.getManager(), false), inputs, false);
    }

    @Override
    public void close() {
        model.close();
    }
}
