package org.genmatter.internal.jobs.segment;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.jobs.viewer.ViewerWriter;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;

/**
 * Writes the masks, the tables, the overlay video and the viewer of one video into a folder, as its frames are tracked.
 */
public final class SegmentFiles {
    public static final String MASKS = "masks";
    static final String PARTICLES = "particles.csv";
    static final String OBJECTS = "objects.csv";
    public static final String TRACKS = "tracks.csv";
    static final String OVERLAY = "overlay.mp4";
    private static final int PANEL_SIDE = 640;

    private final Location folder;
    private final Frames frames;
    private final List<String> masks;
    private final Extra overlay;
    private final Extra page;
    private boolean foundObjects;

    /** A failure of the tracker or the masks, on its way out through the video's encoder. */
    static final class TrackingFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TrackingFailure(Throwable cause) {
            super(cause);
        }
    }

    private record Tracked(Picture picture, FrameResult frame) {}

    /** The masks are the paths of each frame's. */
    SegmentFiles(Location folder, Frames frames, List<String> masks, Extra overlay, Extra page) {
        this.folder = folder;
        this.frames = frames;
        this.masks = masks;
        this.overlay = overlay;
        this.page = page;
    }

    /** Returns whether any frame has an object. */
    boolean write(Source<FrameResult> results, String title) {
        ViewerWriter viewer = new ViewerWriter(folder, false);
        withCsv(
                PARTICLES,
                columns(Table.PARTICLES),
                particles -> withCsv(
                        OBJECTS,
                        columns(Table.OBJECTS),
                        objects -> withCsv(
                                TRACKS,
                                List.of("point", "frame", "x", "y", "visible"),
                                points -> writeFrames(results, (picture, frame) -> {
                                    Csv.append(
                                            particles,
                                            Rows.particles(frame, picture.size())
                                                    .iterator());
                                    Csv.append(
                                            objects,
                                            Rows.objects(frame, picture.size()).iterator());
                                    Csv.append(
                                            points,
                                            Rows.points(frame, picture.size()).iterator());
                                    page.attempt(() -> viewer.add(picture, frame, Optional.empty()));
                                }))));
        page.attempt(() -> viewer.finish(title, frames.rate()));
        return foundObjects;
    }

    /** Writes the masks and the overlay video, and passes each frame on. */
    private void writeFrames(Source<FrameResult> results, BiConsumer<Picture, FrameResult> also) {
        try (Source<Picture> pictures = frames.open()) {
            Source<Tracked> tracked = results.map(frame -> {
                Picture picture = pictures.require(frames.files().get(0) + " ends early");
                LabelMap mask = frame.objects().resized(picture.size());
                foundObjects = foundObjects || Arrays.stream(mask.labels()).anyMatch(label -> label > 0);
                folder.child(masks.get(frame.tracked().frame())).write(MaskFile.encode(mask));
                also.accept(picture, frame);
                return new Tracked(picture, frame);
            });
            AtomicBoolean ended = new AtomicBoolean();
            Source<Tracked> guarded = () -> {
                try {
                    Tracked next = tracked.next();
                    ended.set(next == null);
                    return next;
                } catch (RuntimeException | LinkageError e) {
                    throw new TrackingFailure(e);
                }
            };
            overlay.attempt(
                    () -> VideoWriter.write(folder.child(OVERLAY), frames.rate(), guarded.map(SegmentFiles::panels)));
            if (!ended.get()) {
                guarded.drain(rest -> {});
            }
        } catch (TrackingFailure e) {
            throw ExceptionUtils.asRuntimeException(requireNonNull(e.getCause()));
        }
    }

    /** A table's columns, without those that name a unit. */
    private static List<String> columns(Table table) {
        return table.columns().subList(Table.UNIT_COLUMNS, table.columns().size());
    }

    /** Writes a header, and lets rows be added. */
    private void withCsv(String name, List<String> columns, Consumer<Writer> rows) {
        folder.child(name).write(stream -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            Csv.write(writer, columns, Collections.emptyIterator());
            rows.accept(writer);
        });
    }

    /** The frame with the followed points, its particles, and its clusters with the objects outlined and named. */
    private static BufferedImage panels(Tracked tracked) {
        Picture picture = OpenCv.resize(tracked.picture, tracked.picture.size().within(PANEL_SIDE));
        FrameResult frame = tracked.frame;
        return Overlays.beside(
                Overlays.points(picture, frame),
                Overlays.particles(picture, frame),
                Overlays.named(
                        Overlays.outlined(Overlays.tinted(picture, frame.segments()), frame.objects()),
                        frame.objects()));
    }
}
