package org.genmatter.internal.evaluation.rigid;

import java.util.List;
import java.util.Optional;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.masks.MaskTruth;

/** Truth that has masks of some solids, and more about them. */
interface SolidsTruth extends GroundTruth {
    MaskTruth masks();

    @Override
    default List<String> remarks() {
        return masks().remarks();
    }

    @Override
    default String describe() {
        return masks().describe();
    }

    @Override
    default Optional<LabelMap> mask(int frame) {
        return masks().mask(frame);
    }
}
