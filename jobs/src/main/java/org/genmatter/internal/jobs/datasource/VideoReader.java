package org.genmatter.internal.jobs.datasource;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.unsafe.types.UTF8String;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.inference.Inference;

/** Tracks one video, a frame for each time that its rows run out. */
final class VideoReader implements PartitionReader<InternalRow> {
    private final UTF8String name;
    private final Source<List<Object[]>> frames;
    private final Deque<Object[]> rows = new ArrayDeque<>();
    private InternalRow current = InternalRow.empty();

    VideoReader(ReadOptions options, SourceVideo video) {
        name = UTF8String.fromString(video.name());
        Video input = video.layout().load(video.data(), video.video()).video();
        Optional<Size> size = Videos.size(input);
        PoseLog poses = new PoseLog();
        frames = Inference.run(input, options.settings(), Sessions.taskHardware(), options.seed())
                .map(frame ->
                        options.table().rows(frame, size.orElse(frame.view().grid()), poses));
    }

    @Override
    public boolean next() {
        while (rows.isEmpty()) {
            List<Object[]> frame = frames.next();
            if (frame == null) {
                return false;
            }
            rows.addAll(frame);
        }
        current = new GenericInternalRow(ArrayUtils.insert(0, rows.remove(), name));
        return true;
    }

    @Override
    public InternalRow get() {
        return current;
    }

    @Override
    public void close() {
        frames.close();
    }
}
