package org.genmatter.internal.perception.layers;

import java.util.function.Function;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.formats.Quantizer;
import org.genmatter.internal.io.storage.Source;

/** Where a video gets its layers, and what computes them. */
public record LayerProvider(Function<Layer, Source<FloatImage>> layers, Hardware hardware) {
    /**
     * A provider that computes each layer as it is read, and stores nothing. Its values are rounded as the cache's are.
     */
    public static LayerProvider direct(Hardware hardware) {
        return direct(hardware, layer -> () -> {});
    }

    /** The same, with something for each layer to call for each frame that it reads. */
    public static LayerProvider direct(Hardware hardware, Function<Layer, Runnable> onFrame) {
        return new LayerProvider(
                layer -> layer.compute()
                        .apply(hardware, onFrame.apply(layer))
                        .map(field -> Quantizer.asStored(field, layer.bytes())),
                hardware);
    }

    public Source<FloatImage> open(Layer layer) {
        return layers.apply(layer);
    }
}
