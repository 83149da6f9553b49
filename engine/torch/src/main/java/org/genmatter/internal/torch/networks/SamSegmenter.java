package org.genmatter.internal.torch.networks;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalInt;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.genmatter.internal.torch.kernel.Torch;
import org.jspecify.annotations.Nullable;

/** SAM 2.1 (Ravi et al., ICLR 2025), which is downloaded on first use. */
public final class SamSegmenter implements Segmenter {
    private static final String DEFAULT = "facebook/sam2.1-hiera-tiny";

    private String model = DEFAULT;
    private int threads;
    private OptionalInt gpu = OptionalInt.empty();
    private @Nullable SamNetwork network;

    @Override
    public String name() {
        return SAM;
    }

    @Override
    public String version() {
        return "1 " + ModelHub.identity(model);
    }

    @Override
    public void configure(Map<String, String> settings) {
        String named = settings.getOrDefault(PerceptionKeys.MODELS_SAM.name(), "");
        model = named.isEmpty() ? DEFAULT : named;
    }

    @Override
    public void start(int threadCount, OptionalInt device) {
        threads = threadCount;
        gpu = device;
        network = SamNetwork.of(ModelHub.fromEnvironment().folder(model, PerceptionKeys.MODELS_SAM), gpu, threads);
    }

    @Override
    public Look look(Picture square) {
        return new SamLook(requireNonNull(network), Torch.manager(gpu, threads), square);
    }
}
