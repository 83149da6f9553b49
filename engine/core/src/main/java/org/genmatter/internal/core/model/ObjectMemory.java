package org.genmatter.internal.core.model;

import java.util.List;

/**
 * Particles of earlier frames, each at the place where it should be now.
 *
 * @param recent the last frame's
 * @param older those of some earlier frames, and each label's first ones
 * @param courses each label's last known motion
 */
public record ObjectMemory(List<Exemplar> recent, List<Exemplar> older, List<ObjectCourse> courses) {
    public static final ObjectMemory EMPTY = new ObjectMemory(List.of(), List.of(), List.of());

    /** The exemplars from each label's first frame. */
    public List<Exemplar> founders() {
        return older.stream().filter(Exemplar::founder).toList();
    }
}
