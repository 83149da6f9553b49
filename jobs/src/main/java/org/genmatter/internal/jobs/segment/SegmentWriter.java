package org.genmatter.internal.jobs.segment;

import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.spark.FrameProgress;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.RunLock;
import org.genmatter.internal.jobs.store.Staging;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.jobs.viewer.ViewerWriter;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.prompts.PromptedRun;
import org.genmatter.internal.runtime.prompts.Prompts;

/**
 * Writes one video's results: masks, tables, an overlay video and the viewer.
 *
 * @param names what the masks are called
 */
public record SegmentWriter(Footage footage, Prompts prompts, Settings settings, int seed, FrameNames names) {
    private static final String MANIFEST = "segment.json";
    private static final String TRACKS = "tracks.csv";
    private static final List<String> OUTPUTS = List.of(
            "masks", "particles.csv", "objects.csv", TRACKS, "overlay.mp4", ViewerWriter.PAGE, ViewerWriter.FRAMES);
    private static final int PANEL_SIDE = 640;

    /** Writes everything or nothing, and returns whether any frame has an object. */
    @SuppressWarnings("try") // The lock is held, and never named again.
    public boolean write(String title, Location out) {
        // A file of the user's may have the tracks' name, and is left alone unless there are tracks to write or to
        // retire.
        boolean tracks = !prompts.points().isEmpty()
                || (out.child(MANIFEST).isFile()
                        && TextFile.read(out.child(MANIFEST)).contains("\"points\" :"));
        List<String> outputs =
                OUTPUTS.stream().filter(name -> tracks || !name.equals(TRACKS)).toList();
        Staging.requireOurs(out, outputs, MANIFEST);
        try (FrameProgress progress = new FrameProgress(names.count());
                Source<FrameResult> results = PromptedRun.run(
                        footage, prompts, settings, LayerProvider.direct(Hardware.local(), progress::ofLayer), seed);
                RunLock lock = RunLock.take(out);
                Staging staging = new Staging(out)) {
            Location folder = staging.folder();
            ViewerWriter viewer = new ViewerWriter(folder);
            withTable(
                    folder,
                    Table.PARTICLES,
                    particles -> withTable(
                            folder,
                            Table.OBJECTS,
                            objects -> withCsv(
                                    folder.child(TRACKS),
                                    List.of("point", "frame", "x", "y", "visible"),
                                    points -> writeFrames(results, folder, (picture, frame) -> {
                                        Csv.append(
                                                particles,
                                                Rows.particles(frame, picture.size())
                                                        .iterator());
                                        Csv.append(
                                                objects,
                                                Rows.objects(frame, picture.size())
                                                        .iterator());
                                        Csv.append(
                                                points,
                                                Rows.points(frame, picture.size())
                                                        .iterator());
                                        viewer.add(picture, frame, Optional.empty());
                                        progress.tracked();
                                    }))));
            viewer.finish(title, footage.pictures().orElseThrow().rate());
            Map<String, Object> manifest = new TreeMap<>(Map.of(
                    "format_version",
                    Manifest.FORMAT,
                    "version",
                    CodeVersion.release(),
                    "code_version",
                    CodeVersion.digest(),
                    "seed",
                    seed,
                    "config",
                    settings.tree()));
            if (prompts.points().isEmpty()) {
                folder.child(TRACKS).delete();
            } else {
                manifest.put("points", prompts.points().size());
            }
            folder.child(MANIFEST)
                    .write(stream -> stream.write(
                            Manifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest)));
            staging.commit(outputs, MANIFEST);
            return viewer.foundObjects();
        }
    }

    /** Writes the masks and the overlay video, and passes each frame on. */
    private void writeFrames(Source<FrameResult> results, Location folder, BiConsumer<Picture, FrameResult> also) {
        Frames frames = footage.pictures().orElseThrow();
        try (Source<Picture> pictures = frames.open()) {
            VideoWriter.write(folder.child("overlay.mp4"), frames.rate(), results.map(frame -> {
                Picture picture = pictures.require(frames.files().get(0) + " ends early");
                folder.child("masks")
                        .child(names.names().get(frame.tracked().frame()) + ".png")
                        .write(MaskFile.encode(frame.objects().resized(picture.size())));
                also.accept(picture, frame);
                return panels(OpenCv.resize(picture, picture.size().within(PANEL_SIDE)), frame);
            }));
        }
    }

    /** Writes a table's header, without the columns that name a unit, and lets its rows be added. */
    private static void withTable(Location folder, Table table, Consumer<Writer> rows) {
        withCsv(
                folder.child(table.id() + ".csv"),
                table.columns().subList(Table.UNIT_COLUMNS, table.columns().size()),
                rows);
    }

    private static void withCsv(Location file, List<String> columns, Consumer<Writer> rows) {
        file.write(stream -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            Csv.write(writer, columns, Collections.emptyIterator());
            rows.accept(writer);
        });
    }

    /** The frame with the followed points, its particles, and its clusters with the objects outlined. */
    private static BufferedImage panels(Picture picture, FrameResult frame) {
        return Overlays.beside(
                Overlays.points(picture, frame),
                Overlays.particles(picture, frame),
                Overlays.outlined(Overlays.tinted(picture, frame.segments()), frame.objects()));
    }
}
