package org.genmatter.internal.evaluation.camouflage;

import java.util.ArrayList;
import java.util.List;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.proposals.FlowThreshold;

/** Takes the pixels whose flow is long. */
public class FlowThresholdBaseline implements Baseline {
    private static final long serialVersionUID = 1L;

    @Override
    public String name() {
        return "flow-threshold";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof Camouflage;
    }

    @Override
    public List<Count> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        List<LabelMap> frames = new ArrayList<>();
        benchmarkCase
                .video()
                .open(settings, provider)
                .drain(view -> frames.add(new LabelMap(view.grid(), moving(view.flow()))));
        return ((ProbeTruth) benchmarkCase.truth()).score(frames);
    }

    int[] moving(FloatImage flow) {
        return FlowThreshold.absolute(flow);
    }
}
