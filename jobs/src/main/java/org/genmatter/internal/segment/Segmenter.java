package org.genmatter.internal.segment;

import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.internal.drawing.Overlays;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.formats.MaskFile;
import org.genmatter.internal.formats.VideoWriter;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.inference.Inference;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.layers.OpenCv;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.networks.TorchNetworks;
import org.genmatter.internal.proposals.Start;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;
import org.genmatter.internal.store.CodeVersion;
import org.genmatter.internal.store.Manifest;
import org.genmatter.internal.store.RunLock;
import org.genmatter.internal.store.Staging;
import org.genmatter.internal.tables.Csv;
import org.genmatter.internal.tables.Rows;
import org.genmatter.internal.tables.Table;
import org.genmatter.internal.torch.Hardware;
import org.genmatter.internal.video.Footage;
import org.genmatter.internal.video.Video;
import org.genmatter.internal.video.Videos;

/** Explains one video with all of this machine's cores, and writes masks, the particle table and an overlay video. */
public final class Segmenter {
    private static final String MANIFEST = "segment.json";
    private static final List<String> OUTPUTS = List.of("masks", "particles.csv", "overlay.mp4");
    private static final int PANEL_SIDE = 640;

    private Segmenter() {}

    public static Source<Explained> explain(Video video, Settings settings, int seed) {
        Inference.check(settings);
        Start.resolve(video, settings);
        Hardware hardware = Hardware.local();
        RandomKey key = Videos.key(Digests.ofFiles(video.primaryFiles()), seed);
        PointKernel kernel = hardware.kernel(settings);
        TorchNetworks networks = new TorchNetworks(settings, hardware);
        try {
            return Inference.run(video, settings, Workbench.direct(networks), kernel, key)
                    .closing(kernel::close)
                    .closing(networks::close);
        } catch (RuntimeException e) {
            kernel.close();
            throw e;
        }
    }

    /** Writes everything or nothing, and reports each finished frame. */
    @SuppressWarnings("try") // The lock is held, and never named again.
    public static void write(Footage footage, Settings settings, int seed, Location out, Runnable onFrame) {
        Staging.requireOurs(out, OUTPUTS, MANIFEST);
        Frames frames = footage.pictures().orElseThrow();
        try (Source<Explained> explained = explain(footage, settings, seed);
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
                            .child(MaskFile.name(frame.matter().frame()))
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
                    settings.config().root().unwrapped()));
            folder.child(MANIFEST)
                    .write(stream -> stream.write(
                            Manifest.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest)));
            staging.commit(OUTPUTS, MANIFEST);
        }
    }

    /** The frame with its objects outlined, the particles, and the clusters. */
    private static BufferedImage panels(Picture picture, Explained frame) {
        return Overlays.beside(
                picture.image(),
                Overlays.particles(picture, frame),
                Overlays.outlined(Overlays.tinted(picture, frame.segments()), frame.objects()));
    }
}
