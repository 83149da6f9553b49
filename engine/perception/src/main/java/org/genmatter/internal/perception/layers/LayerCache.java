package org.genmatter.internal.perception.layers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.formats.LayerFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.slf4j.LoggerFactory;

/**
 * One video's layers in a cache folder, each under a key made of the video's content and the layer's recipe.
 *
 * @param content the digest of the video's frames
 * @param inputs those frames as they were before the digest was taken
 */
public record LayerCache(Location folder, String content, FileSnapshot inputs, Hardware hardware) {
    public static final String FOLDER = "layers";

    public static LayerCache of(Location folder, List<Location> frames, Hardware hardware) {
        FileSnapshot inputs = FileSnapshot.of(frames);
        return new LayerCache(folder, Digests.ofFiles(frames), inputs, hardware);
    }

    public static Location file(Location folder, String content, Layer layer) {
        return folder.child(FOLDER).child(name(content, layer));
    }

    /** The names of the files that a layer may be stored as. */
    public static Stream<String> names(String content, Layer layer) {
        return Stream.concat(Stream.of(layer), layer.chunks().get().stream()).map(part -> name(content, part));
    }

    /** Whether a file of the cache has the name of a layer. */
    public static boolean isLayer(String name) {
        return name.matches("[a-z0-9-]+-\\p{XDigit}{32}\\.arrow");
    }

    private static String name(String content, Layer layer) {
        return layer.name() + "-" + Digests.ofText(content, layer.recipe()).substring(0, 32) + ".arrow";
    }

    /** What a layer is stored as: its chunks, unless it has none or the cache already holds it whole. */
    public List<Layer> parts(Layer layer) {
        return file(folder, content, layer).isFile() || layer.chunks().get().isEmpty()
                ? List.of(layer)
                : layer.chunks().get();
    }

    /** Computes one part unless it is there, and returns its file. */
    public Location prepare(Layer layer) {
        return prepare(layer, () -> {});
    }

    /** The same, with something to call for each frame that is read. */
    public Location prepare(Layer layer, Runnable onFrame) {
        Location file = file(folder, content, layer);
        if (!file.isFile()) {
            // The fields are closed before the file appears.
            LayerFile.write(
                    file, layer.compute().apply(hardware, onFrame).closing(inputs::requireUnchanged), layer.bytes());
        }
        return file;
    }

    /** Its layers. Whoever reads them does so within {@link #use}, of this cache or another. */
    public LayerProvider provider() {
        return new LayerProvider(
                layer -> Source.concat(Source.of(parts(layer)).map(part -> LayerFile.read(prepare(part)))), hardware);
    }

    /**
     * Runs some work on cached layers. If one turns out to be damaged, it is computed again and the work starts over.
     */
    public <T> T use(Function<LayerProvider, T> work) {
        Set<String> replaced = new HashSet<>();
        while (true) {
            try {
                return work.apply(provider());
            } catch (LayerFile.DamagedException e) {
                if (!replaced.add(e.file().toString())) {
                    throw e;
                }
                LoggerFactory.getLogger(LayerCache.class).warn("{}. Computing it again.", e.getMessage());
                e.file().delete();
            }
        }
    }
}
