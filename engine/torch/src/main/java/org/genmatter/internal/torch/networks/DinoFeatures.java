package org.genmatter.internal.torch.networks;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDManager;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.torch.kernel.Torch;
import org.jspecify.annotations.Nullable;

/** DINOv2's patch features. */
public final class DinoFeatures implements FeatureExtractor {
    private String model = "";
    private @Nullable NDManager manager;
    private @Nullable Dino dino;

    @Override
    public String name() {
        return "dino";
    }

    @Override
    public String version() {
        return "1 " + ModelHub.identity(model);
    }

    @Override
    public void configure(Map<String, String> settings) {
        model = settings.getOrDefault(PerceptionKeys.MODELS_DINO.name(), "");
    }

    @Override
    public void start(int threads, OptionalInt gpu) {
        Path folder = ModelHub.fromEnvironment().folder(model, PerceptionKeys.MODELS_DINO);
        manager = Torch.manager(gpu, threads);
        Location file = LocalLocation.of(folder.resolve("model.safetensors"));
        dino = new Dino(file, Tensors.weights(file, manager), "", manager);
    }

    @Override
    public FloatImage features(Picture picture) {
        return requireNonNull(dino).patches(picture);
    }

    @Override
    public void close() {
        if (manager != null) {
            manager.close();
        }
    }
}
