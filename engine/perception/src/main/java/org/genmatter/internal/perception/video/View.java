package org.genmatter.internal.perception.video;

import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.io.cameras.Calibration;

/**
 * One frame, ready for the sampler. The points' sites index the grid.
 *
 * @param flow each site's motion in the image, with NaN where it is unknown
 * @param camera projects the points' positions onto the grid
 * @param held whether the next frame shows the same picture. The points then have the motion to the next picture that
 *     differs.
 */
public record View(Points points, FloatImage flow, Calibration camera, boolean held) {
    public View(Points points, FloatImage flow, Camera camera) {
        this(points, flow, new Calibration(camera), false);
    }

    public Size grid() {
        return flow.size();
    }
}
