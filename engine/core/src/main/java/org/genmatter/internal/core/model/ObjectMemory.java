package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Particles of earlier frames, each at the place where it should be now.
 *
 * @param recent the last frame's
 * @param older those of some earlier frames, and each label's first ones
 * @param courses each label's last known motion
 */
public record ObjectMemory(List<Exemplar> recent, List<Exemplar> older, List<ObjectCourse> courses)
        implements Serializable {
    public static final ObjectMemory EMPTY = new ObjectMemory(List.of(), List.of(), List.of());

    /** The exemplars from each label's first frame. */
    public List<Exemplar> founders() {
        return older.stream().filter(Exemplar::founder).toList();
    }

    /**
     * This memory, with some objects' founders from an earlier chain's. One that is out of sight keeps its course too.
     */
    public ObjectMemory inheriting(ObjectMemory earlier, IntPredicate objects, int labelCount) {
        Stream<Exemplar> inherited = earlier.founders().stream()
                .filter(founder -> founder.object() > 0 && objects.test(founder.object()))
                .map(founder -> founder.withBelief(Arrays.copyOf(founder.belief(), labelCount)));
        return new ObjectMemory(
                recent,
                Stream.concat(older.stream(), inherited).toList(),
                IntStream.range(0, courses.size())
                        .mapToObj(object -> courses.get(object).measured()
                                        || !objects.test(object)
                                        || object >= earlier.courses.size()
                                ? courses.get(object)
                                : earlier.courses.get(object))
                        .toList());
    }

    /** Of some objects, the one that has been out of sight for longest. */
    public Optional<Integer> goneLongest(IntPredicate among) {
        return IntStream.range(1, courses.size())
                .filter(among)
                .boxed()
                .max(Comparator.comparingInt(object -> courses.get(object).unseen()));
    }

    /** This memory without anything of one object. */
    public ObjectMemory forgetting(int object) {
        Predicate<Exemplar> kept = exemplar -> exemplar.object() != object && exemplar.carrier() != object;
        return new ObjectMemory(
                recent.stream().filter(kept).toList(),
                older.stream().filter(kept).toList(),
                IntStream.range(0, courses.size())
                        .mapToObj(label -> label == object ? ObjectCourse.UNKNOWN : courses.get(label))
                        .toList());
    }
}
