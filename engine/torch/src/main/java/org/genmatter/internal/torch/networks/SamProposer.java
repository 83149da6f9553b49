package org.genmatter.internal.torch.networks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genmatter.api.Estimator;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Proposer;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.estimators.Segmenter;

/** Segments by SAM 2.1, prompted on a grid. */
public final class SamProposer implements Proposer {
    /** More prompts at once would take more memory, and no less time. */
    private static final int PROMPTS_AT_ONCE = 4;

    private Estimator network = new SamSegmenter();
    private int grid;

    @Override
    public String name() {
        return Segmenter.SAM;
    }

    @Override
    public String version() {
        return "2 " + network.version();
    }

    @Override
    public void configure(Map<String, String> settings) {
        network = Files.isRegularFile(Path.of(settings.getOrDefault(PerceptionKeys.MODELS_SAM.name(), "")))
                ? new ScriptedSam()
                : new SamSegmenter();
        network.configure(settings);
        grid = (int) Double.parseDouble(
                settings.getOrDefault(PerceptionKeys.PROPOSAL_GRID.name(), PerceptionKeys.PROPOSAL_GRID.fallback()));
    }

    @Override
    public void start(int threads, OptionalInt gpu) {
        network.start(threads, gpu);
    }

    @Override
    public LabelMap proposals(Picture picture) {
        SamProposals proposals = new SamProposals(picture.size().within(Segmenter.FULL_SIDE));
        if (network instanceof ScriptedSam scripted) {
            scripted.answers(picture).forEach(proposals::offer);
            return proposals.select();
        }
        List<List<Segmenter.Mark>> prompts = IntStream.range(0, grid * grid)
                .mapToObj(i -> List.of(new Segmenter.Mark(
                        (i % grid + 0.5) / grid, (Math.floorDiv(i, grid) + 0.5) / grid, Segmenter.Mark.Kind.INSIDE)))
                .toList();
        try (Segmenter.Look look = ((Segmenter) network)
                .look(OpenCv.resizeSmoothly(picture, new Size(Segmenter.FULL_SIDE, Segmenter.FULL_SIDE)))) {
            for (int from = 0; from < prompts.size(); from += PROMPTS_AT_ONCE) {
                List<Segmenter.Answer> answers =
                        look.ask(prompts.subList(from, Math.min(prompts.size(), from + PROMPTS_AT_ONCE)), new float[0]);
                IntStream.range(0, answers.size())
                        .filter(i -> i % 4 > 0)
                        .mapToObj(answers::get)
                        .forEach(proposals::offer);
            }
        }
        return proposals.select();
    }

    @Override
    public void close() {
        network.close();
    }
}
