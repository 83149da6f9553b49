package org.genmatter.internal.layers;

import java.util.function.Function;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.storage.Source;

/** Where a video gets its layers and networks. */
public record Workbench(Function<Layer, Source<Field>> layers, Networks networks) {
    /** A workbench that computes each layer as it is read, and stores nothing. */
    public static Workbench direct(Networks networks) {
        return new Workbench(layer -> layer.compute().apply(networks), networks);
    }

    public Source<Field> open(Layer layer) {
        return layers.apply(layer);
    }
}
