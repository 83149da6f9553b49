package org.genmatter.internal.jobs.segment;

import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.MaskFile;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.RunLock;
import org.genmatter.internal.jobs.store.Staging;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;

/** Writes one video's results: masks, the particle table and an overlay video. */
public final class SegmentWriter {
    private static final String MANIFEST = "segment.json";
    private static final List<String> OUTPUTS = List.of("masks", "particles.csv", "overlay.mp4");
    private static final int PANEL_SIDE = 640;

    private SegmentWriter() {}

    /** Writes everything or nothing, and reports each finished frame. */
    @SuppressWarnings("try") // The lock is held, and never named again.
    public static void write(Footage footage, Settings settings, int seed, Location out, Runnable onFrame) {
        Staging.requireOurs(out, OUTPUTS, MANIFEST);
        Frames frames = footage.pictures().orElseThrow();
        try (Source<FrameResult> explained = Inference.run(footage, settings, Hardware.local(), seed);
                Source<Picture> pictures = frames.open();
                RunLock lock = RunLock.take(out);
                Staging staging = new Staging(out)) {
            Location folder = staging.folder();
            folder.child("particles.csv").write(stream -> {
                Writer table = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
                Csv.write(
                        table,
                        Table.PARTICLES
                                .columns()
                                .subList(
                                        Table.UNIT_COLUMNS,
                                        Table.PARTICLES.columns().size()),
                        Collections.emptyIterator());
                VideoWriter.write(folder.child("overlay.mp4"), frames.rate(), explained.map(frame -> {
                    Picture picture = pictures.require(frames.files().get(0) + " ends early");
                    folder.child("masks")
                            .child(MaskFile.name(frame.tracked().frame()))
                            .write(MaskFile.encode(frame.objects().resized(picture.size())));
                    Csv.append(table, Rows.particles(frame, picture.size()).iterator());
                    onFrame.run();
                    return panels(OpenCv.resize(picture, picture.size().within(PANEL_SIDE)), frame);
                }));
            });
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
            folder.child(MANIFEST)
                    .write(stream -> stream.write(
                            Manifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest)));
            staging.commit(OUTPUTS, MANIFEST);
        }
    }

    /** The frame with its objects outlined, the particles, and the clusters. */
    private static BufferedImage panels(Picture picture, FrameResult frame) {
        return Overlays.beside(
                picture.image(),
                Overlays.particles(picture, frame),
                Overlays.outlined(Overlays.tinted(picture, frame.segments()), frame.objects()));
    }
}
