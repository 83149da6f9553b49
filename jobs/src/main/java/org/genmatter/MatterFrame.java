package org.genmatter;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.track.Matter;

/** One explained frame. Pixels are those of the video, from its top left. */
public final class MatterFrame {
    private final Explained frame;
    private final LabelMap objects;
    private final LabelMap owners;

    MatterFrame(Explained frame, Size size) {
        this.frame = frame;
        objects = frame.objects().resized(size);
        owners = new LabelMap(
                        frame.view().grid(),
                        frame.matter().bySite(frame.view().grid().area(), l -> l, -1))
                .resized(size);
    }

    /** The frame's number, from zero. */
    public int index() {
        return frame.matter().frame();
    }

    /** The width in pixels. */
    public int width() {
        return objects.size().width();
    }

    /** The height in pixels. */
    public int height() {
        return objects.size().height();
    }

    /** The object at a pixel, or zero for the background. */
    public int objectAt(int x, int y) {
        return objects.labels()[site(x, y)];
    }

    /** The index in {@link #particles} of the particle that owns a pixel, or −1 for an outlier. */
    public int particleAt(int x, int y) {
        return owners.labels()[site(x, y)];
    }

    /** The particles, in the same order in every frame. */
    public List<Particle> particles() {
        Matter matter = frame.matter();
        Camera camera = frame.view().camera().resized(frame.view().grid(), objects.size());
        return IntStream.range(0, matter.particles().size())
                .mapToObj(l -> {
                    double[] mean = matter.particles().means()[l];
                    double[] centre = camera.project(mean);
                    return new Particle(
                            matter.segments()[l],
                            matter.objects()[l],
                            matter.counts()[l],
                            centre[0],
                            centre[1],
                            list(mean),
                            list(matter.particles().velocities()[l]),
                            list(matter.particles().covariances()[l].matrix()));
                })
                .toList();
    }

    private int site(int x, int y) {
        return Objects.checkIndex(y, height()) * width() + Objects.checkIndex(x, width());
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
