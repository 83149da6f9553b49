package org.genmatter.internal.runtime.networks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.perception.estimators.Crop;
import org.genmatter.internal.perception.estimators.Segmenter;

/** One frame's encoded crops. Objects whose windows overlap share one, since encoding is most of the cost. */
final class Crops implements AutoCloseable {
    private static final int MOST_CROPS = 2;

    private final Networks networks;
    private final Supplier<Picture> picture;
    private final Size raster;
    private final List<Box> windows = new ArrayList<>();
    private final Map<Box, Encoded> encoded = new HashMap<>();

    record Encoded(Crop crop, Segmenter.Look look) {}

    Crops(Networks networks, Supplier<Picture> picture, Size raster, Collection<Box> wanted) {
        this.networks = networks;
        this.picture = picture;
        this.raster = raster;
        wanted.forEach(this::add);
        if (windows.size() > MOST_CROPS) {
            add(windows.stream().reduce(Box.EMPTY, Box::union));
        }
    }

    /** The crop that holds a window. One that was not asked for at the start gets its own. */
    Encoded holding(Box window) {
        Box box = windows.stream()
                .filter(shared -> shared.union(window).equals(shared))
                .findFirst()
                .orElse(window);
        return encoded.computeIfAbsent(box, absent -> {
            Crop crop = new Crop(
                    box, raster, 32 * Math.round(networks.settings().get(PerceptionKeys.SEGMENTER_SIDE) / 32f));
            return new Encoded(crop, networks.segmenter().look(crop.of(picture.get())));
        });
    }

    @Override
    public void close() {
        encoded.values().forEach(one -> one.look.close());
    }

    private void add(Box window) {
        Optional<Box> touching =
                windows.stream().filter(other -> other.jaccard(window) > 0).findFirst();
        touching.ifPresentOrElse(
                other -> {
                    windows.remove(other);
                    add(other.union(window));
                },
                () -> windows.add(window));
    }
}
