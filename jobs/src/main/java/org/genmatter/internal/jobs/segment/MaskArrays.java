package org.genmatter.internal.jobs.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Spool;
import org.genmatter.internal.runtime.inference.FrameResult;

/** What is written for NumPy if it is asked for: all masks as one array, and each frame's probabilities. */
final class MaskArrays implements AutoCloseable {
    static final String MASKS = "masks.npy";
    private static final String PROBABILITIES = "probabilities";

    private final Location folder;
    private final Size size;
    private final SegmentWriter.Extras wanted;
    private final List<String> paths = new ArrayList<>();

    /** The array's header needs the number of frames, so the labels wait on the local disk. */
    private final Spool labels = new Spool();

    private int frames;

    MaskArrays(Location folder, Size size, SegmentWriter.Extras wanted) {
        this.folder = folder;
        this.size = size;
        this.wanted = wanted;
    }

    static String probabilities(String name) {
        return PROBABILITIES + "/" + name + ".npz";
    }

    void add(FrameResult frame, String name) {
        frames++;
        if (wanted.array()) {
            int[] mask = frame.objects().resized(size).labels();
            byte[] bytes = new byte[mask.length];
            IntStream.range(0, mask.length).forEach(i -> bytes[i] = (byte) mask[i]);
            labels.append(bytes);
        }
        if (wanted.probabilities()) {
            int[] owners = new LabelMap(
                            frame.view().grid(),
                            frame.tracked().bySite(frame.view().grid().area(), l -> l, -1))
                    .resized(size)
                    .labels();
            double[][] beliefs = frame.tracked().beliefs();
            List<float[]> planes = IntStream.range(0, beliefs[0].length)
                    .mapToObj(object -> FrameResult.probability(owners, beliefs, object))
                    .toList();
            paths.add(probabilities(name));
            NumpyArray.write(
                    folder.child(probabilities(name)),
                    PROBABILITIES,
                    new int[] {planes.size(), size.height(), size.width()},
                    planes);
        }
    }

    /** Returns the paths of all that was written. */
    List<String> finish() {
        if (wanted.array()) {
            labels.writeTo(folder.child(MASKS), NumpyArray.header("|u1", frames, size.height(), size.width()));
            paths.add(MASKS);
        }
        return paths;
    }

    @Override
    public void close() {
        labels.close();
    }
}
