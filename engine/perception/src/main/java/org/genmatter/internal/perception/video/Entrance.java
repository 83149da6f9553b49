package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.List;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.masks.MaskSet;

/**
 * Objects that are given on a later frame, because that is where they first appear.
 *
 * @param mask the frame's one mask, of which only these objects count
 */
public record Entrance(int frame, MaskSet mask, List<Integer> objects) implements Serializable {
    public LabelMap read() {
        return mask.read(0).map(label -> objects.contains(label) ? label : 0);
    }
}
