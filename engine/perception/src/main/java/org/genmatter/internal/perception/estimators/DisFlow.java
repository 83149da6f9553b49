package org.genmatter.internal.perception.estimators;

import java.nio.FloatBuffer;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_video.DISOpticalFlow;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.jspecify.annotations.Nullable;

/** Optical flow by dense inverse search (Kroeger et al., ECCV 2016), which needs no network. */
public final class DisFlow implements FlowEstimator {
    public static final String NAME = "dis";

    /** DIS needs a few patches along each side. */
    private static final int LEAST_SIDE = 32;

    /** OpenCV's medium preset stops at half resolution, which blurs the edges of a small frame too much. */
    private static final int FULL_RESOLUTION_PIXELS = 128_000;

    /** It is kept for the sake of its buffers. No result depends on the frames before. */
    private @Nullable DISOpticalFlow search;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String version() {
        return "medium-1";
    }

    @Override
    public FloatImage flow(Picture from, Picture to) {
        Size size = from.size();
        Size work = new Size(Math.max(LEAST_SIDE, size.width()), Math.max(LEAST_SIDE, size.height()));
        try (Mat first = OpenCv.grey(OpenCv.resize(from, work));
                Mat second = OpenCv.grey(OpenCv.resize(to, work));
                Mat flow = new Mat()) {
            if (search == null) {
                search = DISOpticalFlow.create(DISOpticalFlow.PRESET_MEDIUM);
            }
            search.setFinestScale(work.area() <= FULL_RESOLUTION_PIXELS ? 0 : 1);
            search.calc(first, second, flow);
            float[] values = new float[2 * work.area()];
            flow.<FloatBuffer>createBuffer().get(values);
            return Resize.flow(FloatImage.interleaved(work, values), size);
        }
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}
