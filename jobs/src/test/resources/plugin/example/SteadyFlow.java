package example;

import java.util.Map;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;

/** Says that everything moves to the right, by plugins.steady.speed pixels a frame. */
public final class SteadyFlow implements FlowEstimator {
    private double speed;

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
    }

    @Override
    public FloatImage flow(Picture from, Picture to) {
        return FloatImage.zeros(from.size(), 2).map(zero -> speed).scaled(1, 0);
    }
}
