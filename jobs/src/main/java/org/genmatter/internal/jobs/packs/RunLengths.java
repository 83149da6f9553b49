package org.genmatter.internal.jobs.packs;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.masks.Runs;

/** A mask as big-endian integers: its size, the size to give it out at, and then each run's label and length. */
final class RunLengths {
    private RunLengths() {}

    static byte[] encode(LabelMap mask, Size target) {
        IntStream.Builder values = IntStream.builder()
                .add(mask.size().width())
                .add(mask.size().height())
                .add(target.width())
                .add(target.height());
        int[] labels = mask.labels();
        int start = 0;
        while (start < labels.length) {
            int end = Runs.end(labels, start);
            values.add(labels[start]).add(end - start);
            start = end;
        }
        int[] all = values.build().toArray();
        ByteBuffer bytes = ByteBuffer.allocate(4 * all.length);
        bytes.asIntBuffer().put(all);
        return bytes.array();
    }

    static LabelMap decode(byte[] encoded) {
        ByteBuffer bytes = ByteBuffer.wrap(encoded);
        Size size = new Size(bytes.getInt(), bytes.getInt());
        Size target = new Size(bytes.getInt(), bytes.getInt());
        int[] labels = new int[size.area()];
        int start = 0;
        while (bytes.hasRemaining()) {
            int label = bytes.getInt();
            int end = start + bytes.getInt();
            Arrays.fill(labels, start, end, label);
            start = end;
        }
        return new LabelMap(size, labels).resized(target);
    }
}
