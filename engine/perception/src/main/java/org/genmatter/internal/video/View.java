package org.genmatter.internal.video;

import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Size;

/**
 * One frame, ready for the sampler. The points' sites index the grid.
 *
 * @param flow each site's motion in the image, with NaN where it is unknown
 * @param camera projects the points' positions onto the grid
 */
public record View(Points points, Field flow, Camera camera) {
    public Size grid() {
        return flow.size();
    }
}
