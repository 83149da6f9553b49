package org.genmatter.internal.jobs.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Preset;
import org.genmatter.internal.jobs.points.PointsFile;
import org.genmatter.internal.jobs.segment.SegmentManifest;
import org.genmatter.internal.jobs.segment.SegmentWriter;
import org.genmatter.internal.jobs.viewer.ViewerWriter;
import org.genmatter.internal.perception.video.DepthUnit;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.runtime.inference.InitialRegions;
import org.genmatter.internal.runtime.inference.SettingUse;
import org.genmatter.internal.runtime.prompts.Prompts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter segment}. */
@Command(
        name = "segment",
        description = "Explain one video, without Spark. Writes masks, tables, overlay.mp4 and view.html.",
        footer = {
            "  genmatter segment clip.mp4 --out result",
            "  genmatter segment frames/ --mask first.png --out result --set perception.features=dino",
            "  genmatter segment clip.mp4 --preset precise --click 12=320,200 --points points.csv --out result",
            "  genmatter segment rgb/ --depth depth/ --camera intrinsics.txt --out result"
        })
final class SegmentCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "VIDEO",
            description =
                    "A video file, a NumPy array, a folder of frames, or that of a TUM RGB-D, 7-Scenes or KITTI sequence.")
    private Location video;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Location out;

    @Option(
            names = "--mask",
            paramLabel = "FILE",
            description =
                    "The objects in the first frame, as an image, a NumPy array, or COCO's or SA-V's JSON. Without it, they are found by their motion and look.")
    private @Nullable Location mask;

    @Mixin
    private PromptOptions prompts;

    @Option(
            names = "--preset",
            defaultValue = "extended",
            paramLabel = "NAME",
            description = "extended (the default), precise, paper, authors, small-variance, or a file of your own.")
    private String preset;

    @Mixin
    private SettingOptions settings;

    @Option(
            names = "--flow",
            paramLabel = "PATH",
            description = "Your own forward flow: a folder of files, or one NumPy array.")
    private @Nullable Location flow;

    @Option(names = "--depth", paramLabel = "PATH", description = "Your own depth, likewise.")
    private @Nullable Location depth;

    @Option(names = "--features", paramLabel = "PATH", description = "Your own features, likewise.")
    private @Nullable Location features;

    @Option(
            names = "--camera",
            paramLabel = "FILE",
            description =
                    "Intrinsics: fx fy cx cy, a 3x3 matrix, or a file of OpenCV, ROS, Open3D, RealSense, nerfstudio, COLMAP, KITTI or Sintel.")
    private @Nullable Location camera;

    @Option(names = "--seed", paramLabel = "N", description = "The chain's seed. Default: 0.")
    private int seed;

    @Option(
            names = "--keep-names",
            description =
                    "Name the masks after the frames, and give the poses the frames' timestamps. Default: 00000.png and so on.")
    private boolean keepNames;

    @Option(
            names = "--probabilities",
            description = "Also write each object's probability at each pixel, as an .npz for each frame.")
    private boolean probabilities;

    @Option(names = "--mask-array", description = "Also write all masks as one array, masks.npy.")
    private boolean array;

    @Option(
            names = "--checkpoint-every",
            defaultValue = "120",
            paramLabel = "SECONDS",
            description = "How often progress is saved, from which the same command goes on. Default: 120.")
    private int checkpointSeconds;

    @Mixin
    private InputOptions inputs;

    @Override
    public void run() {
        Settings resolved = Preset.of(preset).checked(Presets.FOOTAGE, settings.layers());
        Recording recording = Recording.at(video);
        Frames frames = recording.frames();
        Map<String, Location> places = new HashMap<>();
        Optional.ofNullable(flow).ifPresent(place -> places.put("flow", place));
        Optional.ofNullable(depth).ifPresent(place -> places.put("depth", place));
        Optional.ofNullable(features).ifPresent(place -> places.put("features", place));
        Footage footage = new Footage(
                frames,
                Sidecars.paired(recording, places, camera, inputs.pairBy())
                        .leavingOut(recording.unused().stream()
                                .filter(Recording::isOfASensor)
                                .toList()),
                mask == null ? FirstFrame.NOTHING : FirstFrame.of(mask, inputs.masks(), frames));
        FrameNames own = FrameNames.of(frames);
        PointsFile points = prompts.points(own);
        Prompts asked = prompts.prompts(inputs.masks(), points);

        PrintWriter results = command.commandLine().getOut();
        PrintWriter log = command.commandLine().getErr();
        footage.sources(resolved).forEach(results::println);
        results.flush();
        warnOfUnused(footage, places.keySet(), asked, resolved);
        Optional<DepthUnit> unit = footage.depthUnit(resolved);
        unit.filter(DepthUnit::assumed)
                .ifPresent(guess -> log.println("The depth's files do not state their unit. For metres_per_unit, "
                        + PerceptionKeys.DEPTH_SCALE.name() + " sets how many are in a metre."));
        SegmentWriter.Written written = new SegmentWriter(
                        footage,
                        asked,
                        resolved,
                        seed,
                        keepNames ? own : FrameNames.numbered(own.count()),
                        recording
                                .times()
                                .filter(any -> keepNames)
                                .map(times -> times.values().stream()
                                        .map(BigDecimal::toPlainString)
                                        .toList())
                                .orElseGet(() -> IntStream.range(0, own.count())
                                        .mapToObj(String::valueOf)
                                        .toList()),
                        new SegmentWriter.Extras(array, probabilities, Duration.ofSeconds(checkpointSeconds)),
                        new SegmentManifest(arguments(), unit.orElse(null), points.names(), files(footage, asked)))
                .write(video.name(), out, this::warn);
        if (written.repeats() > 0) {
            results.println("Repeats: " + written.repeats() + " of the " + own.count()
                    + " frames show the picture of the one before, and have its result.");
        }
        if (!written.foundObjects()) {
            log.println(
                    "No object was found, so every mask is empty. Without --mask, an object is found only if it moves against its background.");
        }
        results.println("Wrote masks, " + String.join(", ", written.files()).replaceFirst(", ([^,]+)$", " and $1")
                + " in " + out + (written.viewer() ? "\nOpen " + out.child(ViewerWriter.PAGE) : ""));
    }

    private void warnOfUnused(Footage footage, Set<String> given, Prompts asked, Settings resolved) {
        Stream.concat(footage.misplacedMask().stream(), footage.remarks().stream())
                .forEach(this::warn);
        String used = footage.inputs(resolved);
        given.stream()
                .sorted()
                .filter(kind -> !used.contains(kind + "=files"))
                .forEach(kind -> warn("--" + kind + " is not used, since these settings take " + used + "."));
        if (asked.equals(Prompts.NONE)) {
            SettingUse.unread(footage, resolved).stream()
                    .map(SettingUse::warning)
                    .forEach(command.commandLine().getErr()::println);
        }
        if (mask != null
                && !asked.givesObjects()
                && InitialRegions.resolve(footage, resolved) != InferenceKeys.Init.MASK) {
            warn("--mask is not used, since " + InferenceKeys.INIT.name() + " is "
                    + Settings.nameOf(resolved.get(InferenceKeys.INIT)) + ".");
        }
    }

    private void warn(String remark) {
        command.commandLine().getErr().println("Warning: " + remark);
    }

    /** The command line, without its {@code --out}. */
    private List<String> arguments() {
        List<String> all = command.commandLine().getParseResult().originalArgs();
        return IntStream.range(0, all.size())
                .filter(i -> !all.get(i).matches("(?s)--out(=.*)?")
                        && (i == 0 || !all.get(i - 1).equals("--out")))
                .mapToObj(all::get)
                .toList();
    }

    /** Every file that is read, by what it is for. */
    private Map<String, List<Location>> files(Footage footage, Prompts asked) {
        Sidecars sidecars = footage.sidecars();
        Map<String, List<Location>> files = new TreeMap<>(Map.of(
                "video",
                footage.primaryFiles(),
                "mask",
                footage.declared().files(),
                "conf",
                settings.files(),
                "camera",
                Stream.ofNullable(sidecars.sensor().cameraFile()).toList(),
                "timestamps",
                Stream.ofNullable(sidecars.sensor().times()).toList(),
                "tracked_points",
                prompts.pointsFile().stream().toList(),
                "later_masks",
                asked.masks().stream().map(Prompts.MaskAt::file).toList()));
        Optional.ofNullable(sidecars.flow()).ifPresent(fields -> files.put("flow", fields.files()));
        Optional.ofNullable(sidecars.depth()).ifPresent(fields -> files.put("depth", fields.files()));
        Optional.ofNullable(sidecars.features()).ifPresent(fields -> files.put("features", fields.files()));
        files.values().removeIf(List::isEmpty);
        return files;
    }
}
