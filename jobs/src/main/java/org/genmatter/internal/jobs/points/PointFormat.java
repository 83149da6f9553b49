package org.genmatter.internal.jobs.points;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.runtime.prompts.Prompts;

/** One way of laying points out in a table. */
interface PointFormat {
    /** A point to follow, under the name that its file gives it, if any. */
    record Named(String name, Prompts.PointAt point) {}

    /** The points, or nothing if the table, which has a row, is not in this format. A name that recurs is one point. */
    Optional<List<Named>> read(PointTable table, FrameNames frames);
}
