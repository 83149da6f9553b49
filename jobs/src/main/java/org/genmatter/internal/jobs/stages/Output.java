package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.packs.Pack;
import org.jspecify.annotations.Nullable;

/**
 * Files that a task staged from packs.
 *
 * @param source a name for what they were made from
 * @param damage why there are none, if a pack could not be read
 */
record Output(String source, List<StoredFile> files, Pack.@Nullable DamagedException damage) implements Serializable {
    Output(String source, List<StoredFile> files) {
        this(source, files, null);
    }

    /** Does a task's work. A damaged pack is reported and not thrown, since Spark would only try it again. */
    static Iterator<Output> of(Supplier<List<Output>> work) {
        try {
            return work.get().iterator();
        } catch (Pack.DamagedException e) {
            return List.of(new Output("", List.of(), e)).iterator();
        }
    }

    void addTo(Revision revision) {
        if (damage != null) {
            throw damage;
        }
        revision.add(source, files);
    }
}
