package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectState;

/**
 * Notices a cut to another scene: most of the frame looks like nothing that was anywhere near it in the last one. Every
 * object is then out of sight, until {@link Recognition} finds it again.
 */
final class SceneCut {
    /** The squared distance, in bandwidths, at which a look is another. */
    private static final double UNLIKE = 6;

    /** What counts as near, as a share of the image's side. */
    private static final double REACH = 0.15;

    private static final double LEAST_SHARE = 0.7;

    /** One particle in so many is asked. */
    private static final int STRIDE = 8;

    private SceneCut() {}

    static boolean between(List<Exemplar> before, ProjectedParticles now) {
        double reach = REACH * now.side();
        int[] asked = Arrays.stream(now.patches().visible())
                .filter(l -> l % STRIDE == 0)
                .toArray();
        int[] unlike = Arrays.stream(asked)
                .filter(l -> before.stream()
                        .noneMatch(old -> Math.abs(old.x() - now.place(l)[0]) < reach
                                && Math.abs(old.y() - now.place(l)[1]) < reach
                                && ProjectedParticles.squaredDistance(old.features(), now.features()[l]) < UNLIKE))
                .toArray();
        return !before.isEmpty()
                && now.features()[0].length > 0
                && now.patches().areaOf(unlike) > LEAST_SHARE * now.patches().areaOf(asked);
    }

    /** Everything is background, and only the founders are remembered. */
    static ObjectState after(ObjectState known) {
        return known.withMembers(0, IntStream.range(0, known.beliefs().length).toArray())
                .withMemory(new ObjectMemory(
                        List.of(), known.memory().founders(), known.memory().courses()));
    }
}
