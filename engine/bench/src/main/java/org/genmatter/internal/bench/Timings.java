package org.genmatter.internal.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.formats.ImageFile;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.kernel.SimdKernel;
import org.genmatter.internal.layers.LayerCache;
import org.genmatter.internal.layers.OpenCv;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.moves.Schedule;
import org.genmatter.internal.networks.TorchNetworks;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Presets;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.torch.Hardware;

/** Prints {@code case,implementation,median_ms} for our kernels. The peer is timed in the same way. */
public final class Timings {
    private static final Size FRAME = new Size(960, 520);

    /** Java's compiler takes about this long over the torch kernel. The peer's compile time is left out too. */
    private static final double WARM_UP_SECONDS = 10;

    private static final double MEASURED_SECONDS = 2;
    private static final int LEAST_RUNS = 5;

    /** Takes every result, so that the compiler cannot drop the work. */
    @SuppressWarnings("UnusedVariable")
    private static volatile int sink;

    private Timings() {}

    /** Takes a folder of frames, a working folder, the number of threads, the implementations and the cases. */
    public static void main(String[] arguments) {
        Location work = LocalLocation.of(Path.of(arguments[1]));
        int threads = Integer.parseInt(arguments[2]);
        Frames frames = resized(Frames.at(LocalLocation.of(Path.of(arguments[0]))), work.child("frames"));
        Hardware hardware = new Hardware(threads, OptionalInt.empty());
        try (TorchNetworks networks = new TorchNetworks(Presets.resolve("authors", "davis", List.of()), hardware)) {
            LayerCache cache = new LayerCache(work, Digests.ofFiles(frames.files()), networks);
            for (String name : arguments[4].split(",", -1)) {
                Case problem = cache.use(workbench -> Case.of(name, frames, workbench));
                for (String implementation : arguments[3].split(",", -1)) {
                    if (implementation.equals("jax")) {
                        new Export(problem, work.child(name)).write();
                    } else {
                        System.out.printf(
                                Locale.ROOT,
                                "%s,%s,%.3f%n",
                                name,
                                implementation,
                                time(problem, implementation, hardware));
                    }
                }
            }
        }
    }

    private static double time(Case problem, String implementation, Hardware hardware) {
        if (implementation.equals("floor")) {
            return median(run -> read(problem.points()));
        }
        Schedule moves = problem.moves();
        try (PointKernel kernel = implementation.equals("scalar")
                        ? SimdKernel.scalar(hardware.threads())
                        : hardware.kernel(problem.settings().with("engine.kernel", implementation));
                PointKernel.Loaded once = kernel.load(problem.points())) {
            return median(run -> {
                if (!problem.newFrame()) {
                    return problem.step(moves, once, run).sums().count(0);
                }
                try (PointKernel.Loaded afresh = kernel.load(problem.points())) {
                    return problem.step(moves, afresh, run).sums().count(0);
                }
            });
        }
    }

    /** One plain read of the points, on one thread. */
    private static int read(Points points) {
        int bits = 0;
        for (float[] column : points.columns()) {
            for (float value : column) {
                bits ^= Float.floatToRawIntBits(value);
            }
        }
        return bits;
    }

    private static double median(IntUnaryOperator work) {
        repeat(work, WARM_UP_SECONDS);
        return Vectors.median(repeat(work, MEASURED_SECONDS));
    }

    private static double[] repeat(IntUnaryOperator work, double seconds) {
        DoubleStream.Builder millis = DoubleStream.builder();
        long started = System.nanoTime();
        for (int run = 0; run < LEAST_RUNS || System.nanoTime() - started < seconds * 1e9; run++) {
            long before = System.nanoTime();
            sink = work.applyAsInt(run);
            millis.add((System.nanoTime() - before) / 1e6);
        }
        return millis.build().toArray();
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
