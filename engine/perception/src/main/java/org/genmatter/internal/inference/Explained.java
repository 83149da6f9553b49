package org.genmatter.internal.inference;

import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.track.Matter;
import org.genmatter.internal.video.View;

/** One frame and what the tracker made of it. */
public record Explained(View view, Matter matter) {
    /** The objects on the grid. Outliers, and pixels with no point, are background. */
    public LabelMap objects() {
        return new LabelMap(view.grid(), matter.bySite(view.grid().area(), l -> matter.objects()[l], 0));
    }

    /** Each site's cluster plus one, with zero for outliers. */
    public LabelMap segments() {
        return new LabelMap(view.grid(), matter.bySite(view.grid().area(), l -> matter.segments()[l] + 1, 0));
    }
}
