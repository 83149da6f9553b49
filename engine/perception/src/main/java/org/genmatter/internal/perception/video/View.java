package org.genmatter.internal.perception.video;

import java.util.List;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.io.cameras.Calibration;

/**
 * One frame, ready for the sampler. The points' sites index the grid.
 *
 * @param flow each site's motion in the image, with NaN where it is unknown
 * @param camera projects the points' positions onto the grid
 * @param held whether the next frame shows the same picture. The points then have the motion to the next picture that
 *     differs.
 * @param bridged a sentence for each bad file of flow or depth that has been passed over since the last view
 */
public record View(Points points, FloatImage flow, Calibration camera, boolean held, List<String> bridged) {
    public View(Points points, FloatImage flow, Camera camera) {
        this(points, flow, new Calibration(camera), false, List.of());
    }

    public Size grid() {
        return flow.size();
    }

    /** The site nearest to a place on the grid. */
    public int site(double[] place) {
        return grid().clippedIndex(place[0] + 0.5, place[1] + 0.5);
    }

    /** The site that shows one of a scene's tracks. */
    public int site(SceneFrame.Point track) {
        return site(camera.project(new double[] {track.x(), track.y(), 1}));
    }
}
