package org.genmatter.internal.networks;

import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.training.ParameterStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.layers.Networks;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.torch.Hardware;
import org.genmatter.internal.torch.Torch;
import org.jspecify.annotations.Nullable;

/** The networks that the settings name, on the task's device. PyTorch is loaded only if one of them is used. */
@SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
public final class TorchNetworks implements Networks, AutoCloseable {
    private static final int RAFT_STRIDE = 8;
    private static final int RAFT_LEAST_SIDE = 128;
    private static final int DEPTH_SIDE = 518;
    private static final int SAM_SIDE = 1024;

    private final Settings settings;
    private final Hardware hardware;
    private final Map<String, Model> models = new HashMap<>();
    private @Nullable NDManager manager;
    private @Nullable Dino dino;

    public TorchNetworks(Settings settings, Hardware hardware) {
        this.settings = settings;
        this.hardware = hardware;
    }

    @Override
    public Field patches(Picture picture) {
        if (dino == null) {
            dino = new Dino(ModelHub.fromEnvironment().folder(settings.text("perception.models.dino")), manager());
        }
        return dino.patches(picture);
    }

    /** RAFT takes values from −1 to 1, with the edges repeated up to a multiple of 8. */
    @Override
    public Field flow(Picture from, Picture to) {
        Size size = from.size();
        return run(
                "raft",
                on -> new NDList(
                        Tensors.of(padded(from), on).mul(2).sub(1),
                        Tensors.of(padded(to), on).mul(2).sub(1)),
                output -> Tensors.field(output.head().get(":, :, :{}, :{}", size.height(), size.width())));
    }

    @Override
    public Field inverseDepth(Picture picture) {
        return run("depth", on -> square(picture, DEPTH_SIDE, on), output -> Tensors.field(output.head()));
    }

    @Override
    public LabelMap proposals(Picture picture) {
        return masks(picture).select();
    }

    SamProposals masks(Picture picture) {
        return run(
                "sam",
                on -> square(picture, SAM_SIDE, on),
                output -> new SamProposals(
                        Tensors.field(output.get(0)), output.get(1).toFloatArray()));
    }

    @Override
    public void close() {
        models.values().forEach(Model::close);
        if (manager != null) {
            manager.close();
        }
    }

    private <T> T run(String network, Function<NDManager, NDList> input, Function<NDList, T> output) {
        Model model = models.computeIfAbsent(network, this::load);
        NDManager on = manager();
        try (NDScope scope = new NDScope()) {
            return output.apply(model.getBlock().forward(new ParameterStore(on, false), input.apply(on), false));
        }
    }

    private Model load(String network) {
        Location file = LocalLocation.of(Path.of(settings.text("perception.models." + network)));
        Model model = manager().getEngine().newModel(network, manager().getDevice());
        try (InputStream in = file.open()) {
            model.load(in, Map.of("mapLocation", "true"));
            return model;
        } catch (IOException | MalformedModelException | EngineException e) {
            model.close();
            throw new BadInputException(
                    file + ": it cannot be loaded as TorchScript: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    private NDManager manager() {
        if (manager == null) {
            manager = Torch.manager(hardware.gpu(settings), hardware.threads());
        }
        return manager;
    }

    private static NDList square(Picture picture, int side, NDManager on) {
        return new NDList(Tensors.standardized(Tensors.bicubic(Tensors.of(picture, on), side, side)));
    }

    private static Picture padded(Picture picture) {
        IntUnaryOperator up = side -> Math.max(RAFT_LEAST_SIDE, (side + RAFT_STRIDE - 1) / RAFT_STRIDE * RAFT_STRIDE);
        Size size = new Size(
                up.applyAsInt(picture.size().width()),
                up.applyAsInt(picture.size().height()));
        byte[] rgb = new byte[3 * size.area()];
        for (int i = 0; i < size.area(); i++) {
            System.arraycopy(
                    picture.rgb(),
                    3 * picture.size().clippedIndex(i % size.width(), Math.floorDiv(i, size.width())),
                    rgb,
                    3 * i,
                    3);
        }
        return new Picture(size, rgb);
    }
}
