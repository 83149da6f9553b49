package org.genmatter.internal.torch.networks;

import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Proposer;
import org.genmatter.internal.core.settings.PerceptionKeys;

/** Segments by SAM 2, prompted on a grid. */
public final class SamProposer extends ScriptedNetwork implements Proposer {
    private static final int SIDE = 1024;

    public SamProposer() {
        super(PerceptionKeys.MODELS_SAM);
    }

    @Override
    public String name() {
        return "sam";
    }

    @Override
    public LabelMap proposals(Picture picture) {
        return masks(picture).select();
    }

    SamProposals masks(Picture picture) {
        return run(
                on -> square(picture, SIDE, on),
                output -> new SamProposals(
                        Tensors.field(output.get(0)), output.get(1).toFloatArray()));
    }
}
