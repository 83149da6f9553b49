package org.genmatter.internal.perception.video;

import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.paper.Points;

/**
 * One frame, ready for the sampler. The points' sites index the grid.
 *
 * @param flow each site's motion in the image, with NaN where it is unknown
 * @param camera projects the points' positions onto the grid
 */
public record View(Points points, FloatImage flow, Camera camera) {
    public Size grid() {
        return flow.size();
    }
}
