package org.genmatter.internal.bench;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.torch.script.Program;

/**
 * Runs one job under each kernel, and prints the CPU time that the torch kernel spends outside its scripts, as a share
 * of all that the same job takes under simd. No GPU can shorten that part. A first round fills the cache and starts
 * Spark. Java's compilers are left out on both sides.
 */
public final class OutsideOperators {
    private OutsideOperators() {}

    /** Takes a working folder, and the options of {@code genmatter run}. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Location work = LocalLocation.of(Path.of(arguments[0]));
        List<String> job = List.of(arguments).subList(1, arguments.length);
        List<String> brief = List.of("--set", "inference.sweeps.later=1", "--set", "inference.sweeps.first=2");
        secondsOutside(work, job, "simd", brief);
        secondsOutside(
                work,
                job,
                "torch",
                Stream.concat(brief.stream(), Stream.of("--set", "model.particles=20"))
                        .toList());
        double simd = secondsOutside(work, job, "simd", List.of());
        long before = Program.nanosInScripts();
        double torch = secondsOutside(work, job, "torch", List.of());
        System.out.printf(
                Locale.ROOT,
                "simd %.1f core-s; torch %.1f in its scripts and %.1f outside, which is %.0f%%%n",
                simd,
                (Program.nanosInScripts() - before) / 1e9,
                torch,
                100 * torch / simd);
    }

    /** The command line is in a module that is built after this one. */
    private static double secondsOutside(Location work, List<String> job, String kernel, List<String> more)
            throws ReflectiveOperationException {
        Location out = work.child(kernel + "-" + UUID.randomUUID());
        List<String> command =
                new ArrayList<>(List.of("run", "--cache", work.child("cache").toString(), "--out", out.toString()));
        Stream.of(job, more, List.of("--set", "engine.kernel=" + kernel, "--set", "engine.device=cpu"))
                .forEach(command::addAll);
        long before = outside();
        Class.forName("org.genmatter.Main").getMethod("main", String[].class).invoke(null, (Object)
                command.toArray(String[]::new));
        return (outside() - before) / 1e9;
    }

    private static long outside() {
        long process =
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
        return process - Program.nanosInScripts() - compiling();
    }

    /** The CPU time of Java's compilers, as Linux has it. They are still at work on Spark's code after many jobs. */
    private static long compiling() {
        long nanos = 0;
        for (File thread : requireNonNull(new File("/proc/self/task").listFiles())) {
            try {
                if (Files.readString(thread.toPath().resolve("comm")).matches("(?s)C[12] Compiler.*")) {
                    nanos += 10_000_000L
                            * Arrays.stream(
                                            Files.readString(thread.toPath().resolve("stat"))
                                                    .replaceFirst(".*\\) ", "")
                                                    .split(" ", -1),
                                            11,
                                            13)
                                    .mapToLong(Long::parseLong)
                                    .sum();
                }
            } catch (IOException ended) {
                // A compiler's thread stays, with the option that the script run gives.
            }
        }
        return nanos;
    }
}
