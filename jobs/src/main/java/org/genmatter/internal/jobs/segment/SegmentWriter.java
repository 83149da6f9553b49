package org.genmatter.internal.jobs.segment;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.ReadAhead;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.commit.OwnedFiles;
import org.genmatter.internal.jobs.commit.ResultFolder;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.spark.FrameProgress;
import org.genmatter.internal.jobs.tables.PoseFiles;
import org.genmatter.internal.jobs.viewer.ViewerFiles;
import org.genmatter.internal.jobs.viewer.ViewerWriter;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.prompts.PromptedRun;
import org.genmatter.internal.runtime.prompts.Prompts;

/**
 * Tracks one video, and commits its results in the place of the folder's last.
 *
 * @param names what the masks are called
 * @param times what the files of poses call each frame
 */
public record SegmentWriter(
        Footage footage,
        Prompts prompts,
        Settings settings,
        int seed,
        FrameNames names,
        List<String> times,
        Extras extras,
        SegmentManifest manifest) {
    /**
     * Whether the masks are also written as one array, whether their probabilities are, and how often progress is
     * saved.
     */
    public record Extras(boolean array, boolean probabilities, Duration checkpoints) {}

    /**
     * What was written.
     *
     * @param repeats how many frames repeat the one before
     * @param files the names of the tables and the overlay video
     */
    public record Written(boolean foundObjects, int repeats, List<String> files, boolean viewer) {}

    /** Writes all of the masks and tables or none. The overlay video and the viewer may be left out, with a warning. */
    public Written write(String title, Location out, Consumer<String> warnings) {
        List<String> maskNames =
                names.names().stream().map(name -> name + ".png").toList();
        List<String> masks =
                maskNames.stream().map(name -> SegmentFiles.MASKS + "/" + name).toList();
        List<String> tables = Stream.of(SegmentFiles.PARTICLES, SegmentFiles.OBJECTS, SegmentFiles.TRACKS)
                .limit(prompts.points().isEmpty() ? 2 : 3)
                .toList();
        ResultFolder folder = folder(out, maskNames);
        OwnedFiles owned = folder.owned();
        requireRoom(owned, out, Stream.concat(masks.stream(), tables.stream()));
        Extra overlay = new Extra(SegmentFiles.OVERLAY, warnings);
        Extra page = new Extra(ViewerWriter.PAGE, warnings);
        overlay.attempt(() -> owned.requireRoom(Stream.of(SegmentFiles.OVERLAY)));

        AtomicInteger repeats = new AtomicInteger();
        PoseLog log = new PoseLog();
        FileSnapshot inputs = FileSnapshot.of(manifest.files());
        byte[] described = manifest.json(settings, seed, prompts.points().size());
        SegmentJournal journal = new SegmentJournal(
                folder.unfinished(),
                Digests.ofText(new String(described, StandardCharsets.UTF_8)),
                extras.checkpoints,
                warnings);
        try (FrameProgress progress = new FrameProgress(names.count());
                Source<FrameResult> results = ReadAhead.of(PromptedRun.run(
                        footage,
                        prompts,
                        settings,
                        LayerProvider.direct(Hardware.local(), progress::ofLayer),
                        seed,
                        journal));
                Revision revision = folder.revise();
                PoseFiles poses = new PoseFiles(times::get);
                MaskArrays arrays =
                        new MaskArrays(revision.staging(), Videos.size(footage).orElseThrow(), extras)) {
            boolean found = new SegmentFiles(
                            revision.staging(), footage.pictures().orElseThrow(), masks, overlay, page)
                    .write(
                            results.map(frame -> {
                                progress.tracked();
                                arrays.add(
                                        frame, names.names().get(frame.tracked().frame()));
                                frame.lines(log).forEach(poses::add);
                                frame.view().bridged().forEach(warnings);
                                repeats.addAndGet(frame.tracked().held() ? 1 : 0);
                                return frame;
                            }),
                            title);
            Stream.concat(masks.stream(), tables.stream()).forEach(revision::add);
            List<String> paths = poses.write(revision.staging());
            addExtra(revision, paths);
            addExtra(revision, arrays.finish());
            overlay.attempt(() -> addExtra(revision, List.of(SegmentFiles.OVERLAY)));
            page.attempt(() -> addExtra(revision, ViewerFiles.in(revision.staging())));
            revision.add(StoredFile.write(revision.staging(), SegmentManifest.FILE, described));
            inputs.requireUnchanged();
            revision.earlier().requireUnedited();
            revision.commit(List.of());
            journal.discard();
            return new Written(
                    found,
                    repeats.get(),
                    Stream.concat(
                                    Stream.concat(
                                            tables.stream(),
                                            paths.stream().limit(1).map(any -> PoseLog.FOLDER)),
                                    Stream.of(SegmentFiles.OVERLAY).filter(name -> overlay.succeeded()))
                            .toList(),
                    page.succeeded());
        }
    }

    /** A result's folder. The names are those that its masks would have, which a release of format 1 did not record. */
    public static ResultFolder folder(Location out, List<String> maskNames) {
        return new ResultFolder(out, SegmentManifest.FILE, () -> UnrecordedSegment.files(out, maskNames));
    }

    private void requireRoom(OwnedFiles owned, Location out, Stream<String> always) {
        owned.requireNoInput(OwnedFiles.within(out, manifest.files().stream()).stream());
        owned.requireRoom(Stream.of(
                        always,
                        Stream.of(SegmentManifest.FILE),
                        Stream.of(PoseFiles.CAMERA).filter(path -> settings.get(SceneKeys.ENABLED)),
                        Stream.of(MaskArrays.MASKS).filter(path -> extras.array),
                        names.names().stream()
                                .filter(name -> extras.probabilities)
                                .map(MaskArrays::probabilities))
                .flatMap(paths -> paths));
        owned.requireUnedited();
    }

    private static void addExtra(Revision revision, List<String> paths) {
        revision.earlier().requireRoom(paths.stream());
        paths.forEach(revision::add);
    }
}
