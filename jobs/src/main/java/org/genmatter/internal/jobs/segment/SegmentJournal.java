package org.genmatter.internal.jobs.segment;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.genmatter.internal.core.scene.Poses;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.packs.CheckpointFolder;
import org.genmatter.internal.jobs.store.Frozen;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.Journal;
import org.genmatter.internal.runtime.points.FollowedPoint;
import org.jspecify.annotations.Nullable;

/** The checkpoints of {@code segment}. Each piece holds the results of the frames since the one before. */
final class SegmentJournal implements Journal {
    /** So many bytes of results are saved even before the interval is over. */
    private static final int MOST_WAITING = 1 << 27;

    private final Location place;
    private final CheckpointFolder folder;
    private final Duration interval;
    private final Consumer<String> remarks;
    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private final Deque<Location> unread = new ArrayDeque<>();
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private long saved = System.nanoTime();

    /** A frame's result without its view, which is read again. */
    private record Entry(
            TrackedFrame tracked,
            List<FollowedPoint> points,
            @Nullable Poses poses) implements Serializable {}

    /** The key names all that the results depend on. */
    SegmentJournal(Location place, String key, Duration interval, Consumer<String> remarks) {
        this.place = place;
        folder = new CheckpointFolder(place.child(key), place, "");
        this.interval = interval;
        this.remarks = remarks;
    }

    @Override
    public Optional<Inference.Bookmark> resume() {
        return folder.resume(UnaryOperator.identity()).map(found -> {
            unread.addAll(found.pieces());
            remarks.accept(
                    "An earlier run was cut short. Its first " + found.extra() + " frames are not inferred again.");
            return found.chain();
        });
    }

    @Override
    public FrameResult replay(View view) {
        if (!piece.hasRemaining()) {
            piece = ByteBuffer.wrap(unread.remove().bytes(Integer.MAX_VALUE - 8));
        }
        byte[] bytes = new byte[piece.getInt()];
        piece.get(bytes);
        try {
            Entry entry = folder.thaw(bytes, Entry.class);
            saved = System.nanoTime();
            return new FrameResult(
                    view, entry.tracked.withPoints(view.points()), entry.points, Optional.ofNullable(entry.poses));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void add(FrameResult frame, Inference chain) {
        byte[] bytes = Frozen.freeze(new Entry(
                        frame.tracked().withPoints(frame.view().points().select(new int[0])),
                        frame.points(),
                        frame.poses().orElse(null)))
                .orElseThrow();
        waiting.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        waiting.writeBytes(bytes);
        if (chain.canRest() && (System.nanoTime() - saved >= interval.toNanos() || waiting.size() > MOST_WAITING)) {
            folder.add(waiting.toByteArray(), ".frames");
            folder.save(chain.bookmark(), chain.frame());
            waiting.reset();
            saved = System.nanoTime();
        }
    }

    /** Removes what this run and earlier ones saved, once a result is committed. */
    void discard() {
        place.entries().stream()
                .map(Location.Entry::name)
                .filter(name -> name.matches("\\p{XDigit}{64}"))
                .forEach(name -> place.child(name).delete());
        if (place.isFolder() && place.entries().isEmpty()) {
            place.delete();
        }
    }
}
