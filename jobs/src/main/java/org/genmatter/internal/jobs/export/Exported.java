package org.genmatter.internal.jobs.export;

import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.tables.Table;

/** What can be read of one video's result. */
public interface Exported {
    /** Takes a frame's mask. */
    interface MaskVisitor {
        void visit(int frame, String name, LabelMap mask);
    }

    /** What errors are about. */
    Location place();

    /** Passes on each mask, in order. */
    void masks(MaskVisitor visitor);

    /**
     * Passes on the rows of a table, each as its numbers by column, with NaN for an empty cell. Frames are in order.
     */
    void rows(Table table, Consumer<ToDoubleFunction<String>> visitor);

    /** The same for the points that a user had followed, if any. */
    default void points(Consumer<ToDoubleFunction<String>> visitor) {}
}
