package org.genmatter.internal.layers;

import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Picture;

/** The neural front end. Each network is loaded when it is first needed. */
public interface Networks {
    /** Forward flow in pixels. */
    Field flow(Picture from, Picture to);

    /** Relative inverse depth. */
    Field inverseDepth(Picture picture);

    /** A feature vector for each patch. */
    Field patches(Picture picture);

    /** Segments, with zero where there is none. */
    LabelMap proposals(Picture picture);
}
