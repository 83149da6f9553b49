package org.genmatter.internal.jobs.cli;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.opencv.global.opencv_core;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.io.formats.LayerFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.torch.kernel.Torch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code genmatter doctor}. */
@Command(
        name = "doctor",
        description =
                "Check Java, the native libraries, the devices and storage, test the kernels against the reference, and time them.",
        footer = {"  genmatter doctor", "  genmatter doctor --set engine.device=cuda --out s3a://bucket/runs"})
final class DoctorCommand implements Callable<Integer> {
    /** Points, particles and chains of the timings. The first are like camouflage, the dots, and DAVIS. */
    private static final int[][] ON_GPU = {
        {9216, 100, 1},
        {9216, 100, 50},
        {5000, 500, 1},
        {5000, 500, 50},
        {50_000, 500, 1},
        {50_000, 500, 10},
        {500_000, 500, 1}
    };

    private static final int[][] ON_CPU = {{9216, 100, 4}};

    @Spec
    private CommandSpec command;

    @Mixin
    private SettingOptions options;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A folder to try writing in. Default: the temporary folder.")
    private Location out = LocalLocation.of(FileUtils.getTempDirectory().toPath());

    private boolean healthy = true;

    @Override
    public Integer call() {
        Settings settings = Presets.resolve("paper", Presets.FOOTAGE, options.layers());
        Hardware.check(settings);
        Runtime runtime = Runtime.getRuntime();
        check("GenMatter", () -> CodeVersion.release() + " (code " + CodeVersion.digest() + ")");
        check(
                "Java",
                () -> Runtime.version() + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch")
                        + ", " + runtime.availableProcessors() + " cores, " + (runtime.maxMemory() >> 20)
                        + " MB of heap");
        check("Spark", () -> org.apache.spark.package$.MODULE$.SPARK_VERSION());
        check("OpenCV", () -> opencv_core.getVersionString().getString());
        check("FFmpeg", () -> avutil.av_version_info().getString());
        check("PyTorch", () -> Torch.engine(1).getVersion());
        check("GPUs", Torch::describeGpus);
        check("Storage", this::storage);
        kernels(settings);
        return healthy ? Commands.DONE : Commands.BAD_INPUT;
    }

    private void check(String subject, Supplier<String> probe) {
        String finding;
        try {
            finding = "ok    " + probe.get();
        } catch (RuntimeException | LinkageError e) {
            finding = "FAIL  "
                    + (e instanceof BadInputException ? e.getMessage() : ExceptionUtils.getRootCauseMessage(e));
            healthy = false;
        }
        command.commandLine().getOut().printf(Locale.ROOT, "%-14s %s%n", subject, finding);
    }

    private String storage() {
        Location file = out.child(".genmatter-doctor-" + UUID.randomUUID());
        try {
            LayerFile.write(file, Source.of(List.of(FloatImage.zeros(new Size(8, 8), 2))), 2);
            LayerFile.read(file).drain(field -> {});
        } finally {
            file.delete();
        }
        return "wrote and read an Arrow file in " + out
                + (out instanceof LocalLocation local
                        ? ", " + (local.path().toFile().getUsableSpace() >> 30) + " GB free"
                        : "");
    }

    private void kernels(Settings settings) {
        Settings onTensors = settings.with(EngineKeys.KERNEL, "torch");
        try (SweepKernel java =
                new JavaSweep(SimdKernel.create(Runtime.getRuntime().availableProcessors()))) {
            check("Vector kernel", () -> KernelFindings.agreement(java));
            check("Tensor kernel", () -> with(onTensors, KernelFindings::agreement));
            if (healthy) {
                check("Batches", () -> with(onTensors, KernelFindings::batching));
                for (int[] size : Hardware.local().gpu(settings).isPresent() ? ON_GPU : ON_CPU) {
                    check(
                            "A sweep",
                            () -> with(
                                    onTensors,
                                    tensors -> KernelFindings.timing(java, tensors, size[0], size[1], size[2])));
                }
            }
        }
        check("Chosen kernel", () -> with(settings, KernelFindings::name) + " for the preset paper");
    }

    private static String with(Settings settings, Function<SweepKernel, String> probe) {
        try (SweepKernel kernel = SweepKernels.open(settings, Hardware.local())) {
            return probe.apply(kernel);
        }
    }
}
