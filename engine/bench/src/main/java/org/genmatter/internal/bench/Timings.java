package org.genmatter.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints {@code case,implementation,mean_ms,error_ms,cpu_ms} for our kernels, with JMH's 99.9% interval as the error.
 * Times are for one chain.
 */
public final class Timings {
    private static final Size FRAME = new Size(960, 520);

    private Timings() {}

    /**
     * Takes a folder of frames, a working folder, the number of threads, the implementations, a case and the chains in
     * a batch.
     */
    public static void main(String[] arguments) throws RunnerException, IOException {
        String name = arguments[4];
        int chains = Integer.parseInt(arguments[5]);
        for (String implementation : arguments[3].split(",", -1)) {
            if (implementation.equals("jax") || implementation.equals("python-torch")) {
                Hardware hardware = new Hardware(Integer.parseInt(arguments[2]), OptionalInt.empty());
                Case problem = load(name, arguments[0], arguments[1], hardware);
                Location folder = LocalLocation.of(Path.of(arguments[1], name));
                new Export(problem, folder).write();
                Transcript.write(problem, chains, folder.child("torch"));
                continue;
            }
            int batch = implementation.equals("torch") ? chains : 1;
            RunResult run = new Runner(new OptionsBuilder()
                            .include(KernelBenchmark.class.getName())
                            .param("frames", arguments[0])
                            .param("work", arguments[1])
                            .param("threads", arguments[2])
                            .param("implementation", implementation)
                            .param("name", name)
                            .param("chains", String.valueOf(batch))
                            .addProfiler(CpuProfiler.class)
                            .forks(Integer.getInteger("forks", 2))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle();
            Result<?> wall = run.getPrimaryResult();

            System.out.printf(
                    Locale.ROOT,
                    "%s,%s,%.3f,%.3f,%.3f%n",
                    name,
                    implementation,
                    wall.getScore() / batch,
                    wall.getScoreError() / batch,
                    CpuProfiler.of(run, CpuProfiler.PROCESS) / batch);
            if (implementation.equals("torch")) {
                System.out.printf(
                        Locale.ROOT,
                        "%s,torch-java,%.3f,,%n",
                        name,
                        CpuProfiler.of(run, CpuProfiler.OUTSIDE_TORCH) / batch);
            }
        }
    }

    static Case load(String name, String folder, String working, Hardware hardware) {
        Location work = LocalLocation.of(Path.of(working));
        return Case.of(
                name,
                () -> new Footage(
                        resized(Frames.at(LocalLocation.of(Path.of(folder))), work.child("frames")),
                        Sidecars.NONE,
                        FirstFrame.NOTHING),
                work,
                hardware);
    }

    /** The first three frames, at the size of the paper's grid. */
    private static Frames resized(Frames frames, Location folder) {
        for (int i = 0; i < Math.min(3, frames.count()); i++) {
            folder.child(i + ".bmp")
                    .write(ImageFile.encode(
                            OpenCv.resize(frames.picture(i), FRAME).image(), "bmp"));
        }
        return Frames.at(folder);
    }
}
