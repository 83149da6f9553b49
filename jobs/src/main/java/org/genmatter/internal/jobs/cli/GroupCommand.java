package org.genmatter.internal.jobs.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.cameras.CameraFile;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.group.GroupWriter;
import org.genmatter.internal.jobs.plan.Preset;
import org.genmatter.internal.jobs.points.NamedTracks;
import org.genmatter.internal.perception.video.TrackSet;
import org.genmatter.internal.runtime.inference.SettingUse;
import org.genmatter.internal.runtime.inference.TrackGrouping;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter group}. */
@Command(
        name = "group",
        description =
                "Group your own point tracks into rigid bodies, and find the camera's path. Writes groups.csv and poses/.",
        footer = {
            "  genmatter group tracks.csv --size 1280x720 --out result",
            "  genmatter group cotracker.npz --camera calibration.yaml --out result"
        })
final class GroupCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "TRACKS",
            description =
                    "A CSV with the columns point,frame,x,y and perhaps visible, or an .npz with tracks and visibility.")
    private Location file;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Location out;

    @Option(
            names = "--camera",
            paramLabel = "FILE",
            description = "Intrinsics, in any format that segment reads. Default: a usual lens.")
    private @Nullable Location camera;

    @Option(
            names = "--size",
            paramLabel = "WIDTHxHEIGHT",
            description = "The frames' size. Default: what the camera's file says, or what the tracks reach.")
    private @Nullable String size;

    @Option(
            names = "--track-axes",
            defaultValue = "auto",
            paramLabel = "ORDER",
            description = "For an .npz: frames-first or points-first. Default: the shorter axis is the frames.")
    private ReadingOptions.TrackAxes axes;

    @Option(names = "--seed", paramLabel = "N", description = "The search's seed. Default: 0.")
    private int seed;

    @Mixin
    private SettingOptions settings;

    @Override
    public void run() {
        Settings resolved = Preset.of("extended").checked(Presets.FOOTAGE, settings.layers());
        TrackGrouping.requireEnabled(resolved);
        NamedTracks read = NamedTracks.read(file, axes);
        PrintWriter log = command.commandLine().getErr();
        SettingUse.unreadByTracks(resolved).stream().map(SettingUse::warning).forEach(log::println);
        TrackSet tracks = withCamera(read.tracks());
        if (camera == null) {
            log.printf(
                    Locale.ROOT,
                    "With no --camera, the focal length is taken as %.0f pixels on frames of %s. The poses are then rough.%n",
                    tracks.camera().pinhole().focalX(),
                    tracks.size());
        }
        Scene scene = new GroupWriter(
                        tracks,
                        read.names(),
                        resolved,
                        seed,
                        Stream.concat(Stream.of(file, camera).filter(Objects::nonNull), settings.files().stream())
                                .toList())
                .write(out);
        command.commandLine()
                .getOut()
                .println("Points: " + read.names().size() + ", of which "
                        + Arrays.stream(scene.objects())
                                .filter(object -> object == 0)
                                .count() + " are on the still world. Moving objects: "
                        + (scene.count() - 1) + ".\nWrote groups.csv, groups.png and poses in "
                        + out);
    }

    private TrackSet withCamera(List<Track> tracks) {
        double[] xs = tracks.stream()
                .flatMapToDouble(track -> Arrays.stream(track.x()))
                .toArray();
        double[] ys = tracks.stream()
                .flatMapToDouble(track -> Arrays.stream(track.y()))
                .toArray();
        Size frames = size != null
                ? parsed(size)
                : Optional.ofNullable(camera)
                        .map(CameraFile::likelySize)
                        .orElseGet(() -> DeclaredSize.of((long) Vectors.max(xs) + 1, (long) Vectors.max(ys) + 1, file));
        // A tracker may follow some points past the picture's edge.
        if (2
                        * IntStream.range(0, xs.length)
                                .filter(n ->
                                        xs[n] < -1 || ys[n] < -1 || xs[n] > frames.width() || ys[n] > frames.height())
                                .count()
                > xs.length) {
            throw file.invalid("most of its points lie outside frames of " + frames
                    + ". They must be pixels from the top left, in frames whose size --size gives.");
        }
        return new TrackSet(tracks, frames, camera == null ? null : CameraFile.read(camera, frames));
    }

    private Size parsed(String text) {
        Matcher both = Pattern.compile("([1-9]\\d{0,5})[xX]([1-9]\\d{0,5})").matcher(text);
        if (!both.matches()) {
            throw new BadInputException("--size must be like 1280x720, but is '" + text + "'");
        }
        return DeclaredSize.of(Long.parseLong(both.group(1)), Long.parseLong(both.group(2)), file);
    }
}
