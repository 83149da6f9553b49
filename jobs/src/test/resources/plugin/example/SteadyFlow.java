package example;

import java.util.Map;
import java.util.OptionalInt;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;

/** Says that everything moves to the right, by plugins.steady.speed pixels a frame. */
public final class SteadyFlow implements FlowEstimator {
    private double speed;
    private int brokenGpu;

    @Override
    public String name() {
        return "steady";
    }

    @Override
    public String version() {
        return System.getProperty("steady.version", "1");
    }

    @Override
    public void configure(Map<String, String> settings) {
        speed = Double.parseDouble(settings.getOrDefault("plugins.steady.speed", "1"));
        brokenGpu = Integer.parseInt(settings.getOrDefault("plugins.steady.broken-gpu", "-1"));
    }

    @Override
    public void start(int threads, OptionalInt gpu) {
        if (gpu.equals(OptionalInt.of(brokenGpu))) {
            throw new IllegalStateException("CUDA error: an illegal memory access on device " + brokenGpu);
        }
    }

    @Override
    public FloatImage flow(Picture from, Picture to) {
        return FloatImage.zeros(from.size(), 2).map(zero -> speed).scaled(1, 0);
    }
}
