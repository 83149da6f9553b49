package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDManager;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.perception.estimators.Segmenter;

/** SAM as a TorchScript file that holds its own grid of prompts, and gives all their masks at once. */
final class ScriptedSam extends NetworkEstimator {
    ScriptedSam() {
        super(PerceptionKeys.MODELS_SAM);
    }

    @Override
    public String name() {
        return Segmenter.SAM;
    }

    List<Segmenter.Answer> answers(Picture picture) {
        return run(on -> resized(picture, new Size(Segmenter.FULL_SIDE, Segmenter.FULL_SIDE), on), output -> {
            FloatImage logOdds = Tensors.field(output.get(0));
            float[] qualities = output.get(1).toFloatArray();
            return IntStream.range(0, qualities.length)
                    .mapToObj(i -> new Segmenter.Answer(
                            new FloatImage(logOdds.size(), new float[][] {logOdds.planes()[i]}),
                            qualities[i],
                            new float[0],
                            true))
                    .toList();
        });
    }

    @Override
    Network load(String name, NDManager on) {
        return TracedNetwork.load(file(name), on);
    }
}
