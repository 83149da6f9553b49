package org.genmatter.internal.io.masks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** Some masks of one video, which share an encoding. That is decided from all of them, when it is first needed. */
public final class MaskSet implements Serializable {
    private static final long serialVersionUID = 1L;

    /** One list of masks, or one for each object, all of one length. */
    private final List<List<Location>> layers;

    private final MaskHints hints;
    private final @Nullable MaskSet truth;

    /** The frame of each mask, where a user has said. */
    private final List<Wanted> frames;

    private transient @Nullable MaskEncoding encoding;

    /** The frame that a mask is for. It chooses among those of a file that has many. */
    public record Wanted(int index, String name) implements Serializable {}

    private MaskSet(List<List<Location>> layers, MaskHints hints, @Nullable MaskSet truth) {
        this(layers, hints, truth, List.of());
    }

    private MaskSet(List<List<Location>> layers, MaskHints hints, @Nullable MaskSet truth, List<Wanted> frames) {
        this.frames = frames;
        this.layers = layers;
        this.hints = hints;
        this.truth = truth;
    }

    public static MaskSet of(Collection<Location> files, MaskHints hints) {
        return new MaskSet(List.of(List.copyOf(files)), hints, null);
    }

    /** Masks that a user gives, each for a frame. */
    public static MaskSet ofPrompts(List<Location> files, List<Wanted> frames, MaskHints hints) {
        return new MaskSet(List.of(files), hints, null, frames);
    }

    /** Masks that are kept apart for each object. Where objects overlap, the later one shows. */
    public static MaskSet ofLayers(List<List<Location>> layers, MaskHints hints) {
        return new MaskSet(layers, hints, null);
    }

    /** One mask by itself. */
    public static LabelMap read(Location file) {
        return of(List.of(file), MaskHints.NONE).read(0);
    }

    /** Predictions of these masks. What is unclear in them is read as it is here. */
    public MaskSet predictions(Collection<Location> files) {
        return new MaskSet(List.of(List.copyOf(files)), hints, this);
    }

    /** The first mask alone, which inference may see. */
    public MaskSet firstOnly() {
        return only(0);
    }

    /** One mask alone, which is then read without the others. */
    public MaskSet only(int index) {
        return new MaskSet(
                layers.stream().map(files -> List.of(files.get(index))).toList(),
                hints,
                null,
                frames.isEmpty() ? frames : List.of(frames.get(index)));
    }

    public int size() {
        return layers.get(0).size();
    }

    public Location file(int index) {
        return layers.get(0).get(index);
    }

    public List<Location> files() {
        return layers.stream().flatMap(List::stream).toList();
    }

    public LabelMap read(int index) {
        LabelMap mask = encoding().labels(stored(file(index), index));
        if (layers.size() == 1) {
            return mask;
        }
        int[] labels = new int[mask.labels().length];
        for (int layer = 0; layer < layers.size(); layer++) {
            Location file = layers.get(layer).get(index);
            LabelMap own = layer == 0 ? mask : encoding().labels(stored(file, index));
            if (!own.size().equals(mask.size())) {
                throw file.invalid("it is " + own.size() + ", but " + file(index) + " is " + mask.size());
            }
            for (int i = 0; i < labels.length; i++) {
                labels[i] = own.labels()[i] > 0 ? layer + 1 : labels[i];
            }
        }
        return new LabelMap(mask.size(), labels);
    }

    /** For each object's label, the place of the first mask that shows it. */
    public NavigableMap<Integer, Integer> firstMasks() {
        NavigableMap<Integer, Integer> first = new TreeMap<>();
        if (layers.size() == 1) {
            encoding()
                    .objects()
                    .keySet()
                    .forEach(label -> first.put(label, encoding().firstMask(label)));
        }
        for (int index = 0; layers.size() > 1 && first.size() < layers.size() && index < size(); index++) {
            int place = index;
            Arrays.stream(read(index).labels())
                    .filter(label -> label > 0)
                    .distinct()
                    .forEach(label -> first.putIfAbsent(label, place));
        }
        return first;
    }

    /** Each object's value in the files, by its label. One that has files of its own is known by its number. */
    public NavigableMap<Integer, MaskValue> objects() {
        if (layers.size() == 1) {
            return encoding().objects();
        }
        NavigableMap<Integer, MaskValue> objects = new TreeMap<>();
        firstMasks().keySet().forEach(label -> objects.put(label, new MaskValue(label, LabelMap.colour(label))));
        return objects;
    }

    public String describe() {
        return layers.size() == 1 ? encoding().describe() : "a folder for each of " + layers.size() + " objects";
    }

    private StoredMask stored(Location file, int index) {
        return StoredMask.read(file, frames.isEmpty() ? new Wanted(0, "00000") : frames.get(index));
    }

    private synchronized MaskEncoding encoding() {
        if (encoding == null) {
            MaskCensus census = new MaskCensus();
            layers.forEach(files -> IntStream.range(0, files.size())
                    .forEach(index -> census.add(stored(files.get(index), index), files.get(index))));
            encoding = new MaskEncoding(census, hints, truth == null ? null : truth.encoding(), file(0));
        }
        return encoding;
    }
}
