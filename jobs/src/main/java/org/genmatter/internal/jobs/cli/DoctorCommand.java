package org.genmatter.internal.jobs.cli;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.opencv.global.opencv_core;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.AutoKernel;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.KernelCheck;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.LayerFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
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
                "Check Java, the native libraries, the devices and storage, and test the kernels against the reference.",
        footer = {"  genmatter doctor", "  genmatter doctor --set engine.device=cuda --out s3a://bucket/runs"})
final class DoctorCommand implements Callable<Integer> {
    private static final double LEAST_AGREEMENT = 0.999;
    private static final int FEW = 10_000;
    private static final int MANY = 200_000;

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
        check(
                "Java",
                () -> Runtime.version() + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch")
                        + ", " + runtime.availableProcessors() + " cores, " + (runtime.maxMemory() >> 20)
                        + " MB of heap");
        check("Spark", () -> org.apache.spark.package$.MODULE$.SPARK_VERSION());
        check("OpenCV", () -> opencv_core.getVersionString().getString());
        check("FFmpeg", () -> avutil.av_version_info().getString());
        check("PyTorch", () -> Torch.engine(1).getVersion());
        check(
                "GPUs",
                () -> Torch.visibleGpus() + " seen by the driver, "
                        + Torch.engine(1).getGpuCount() + " usable by this PyTorch build");
        check("Storage", this::storage);
        check("Vector kernel", () -> agreement(SimdKernel.create(runtime.availableProcessors())));
        check("Tensor kernel", () -> agreement(Hardware.local().kernel(settings.with(EngineKeys.KERNEL, "torch"))));
        check("Chosen kernel", () -> choice(Hardware.local().kernel(settings)));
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

    private static String choice(PointKernel kernel) {
        try (kernel) {
            return kernel instanceof AutoKernel
                    ? "torch for passes of at least " + AutoKernel.LEAST_POINTS + " points, and simd for smaller ones"
                    : kernel.name() + " on " + kernel.device();
        }
    }

    private static String agreement(PointKernel kernel) {
        try (kernel) {
            double agreement = KernelCheck.agreement(kernel);
            String finding = String.format(
                    Locale.ROOT,
                    "%s on %s agrees with the reference on %.3f%% of assignments",
                    kernel.name(),
                    kernel.device(),
                    100 * agreement);
            if (agreement < LEAST_AGREEMENT) {
                throw new BadInputException(finding);
            }
            return finding
                    + String.format(
                            Locale.ROOT,
                            ". A pass takes %.1f ms for %,d points, and %.1f ms for %,d",
                            KernelCheck.milliseconds(kernel, FEW),
                            FEW,
                            KernelCheck.milliseconds(kernel, MANY),
                            MANY);
        }
    }
}
