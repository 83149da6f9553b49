package org.genmatter.internal.layers;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiFunction;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;

/** The layers that come from a video's pictures, after shrinking those to the working size. */
public record FrameLayers(Frames frames, Settings settings) {
    /** The cache holds this many principal components, of which a config takes the leading ones. */
    public static final int DINO_COMPONENTS = 32;

    public Source<Picture> pictures() {
        return frames.open()
                .map(picture -> OpenCv.resize(picture, picture.size().within(maxSide())));
    }

    public Layer disFlow() {
        return new Layer("flow", recipe("dis-medium-1"), 2, networks -> flow(OpenCv::flow));
    }

    public Layer raftFlow() {
        return new Layer("flow", recipe("raft-1 " + model("raft")), 2, networks -> flow(networks::flow));
    }

    public Layer color() {
        return new Layer("color", recipe("lab-1"), 1, networks -> pictures().map(OpenCv::lab));
    }

    public Layer inverseDepth() {
        return new Layer(
                "depth",
                recipe("depth-1 " + model("depth")),
                2,
                networks -> pictures().map(networks::inverseDepth));
    }

    public Layer dino() {
        return new Layer(
                "dino",
                recipe("dino-pca32-1 " + model("dino")),
                2,
                networks -> PrincipalComponents.of(pictures().map(networks::patches), DINO_COMPONENTS));
    }

    /** A model's content, so that replacing its file is noticed. A published model is known by its name. */
    public String model(String network) {
        String key = "perception.models." + network;
        Location place = LocalLocation.of(Path.of(settings.text(key)));
        if (network.equals("dino")) {
            return place.child("model.safetensors").isFile()
                    ? ModelDigests.of(place.child("model.safetensors"))
                    : settings.text(key);
        }
        if (!place.isFile()) {
            throw settings.refusal(key, "a TorchScript file, as deploy/export_models.py writes it");
        }
        return ModelDigests.of(place);
    }

    private int maxSide() {
        return settings.integer("perception.max-side", 8, 4096);
    }

    private String recipe(String method) {
        return method + " within " + maxSide();
    }

    /** Each frame's forward flow. The last frame has none, and takes its backward flow negated. */
    private Source<Field> flow(BiFunction<Picture, Picture, Field> estimate) {
        Source<Picture> pictures = pictures();
        Deque<Picture> window = new ArrayDeque<>();
        Source<Field> flows = () -> {
            if (window.isEmpty()) {
                window.add(pictures.require("The video has no frames"));
            }
            Picture next = pictures.next();
            if (next == null) {
                return window.size() < 2
                        ? null
                        : estimate.apply(window.getLast(), window.removeFirst()).scaled(-1);
            }
            if (window.size() == 2) {
                window.removeFirst();
            }
            window.add(next);
            return estimate.apply(window.getFirst(), next);
        };
        return flows.closing(pictures::close);
    }
}
