package org.genmatter.internal.torch.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.FileServer;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.io.storage.HttpRoute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelHubTest {
    @TempDir
    Path store;

    @Test
    void concurrentFirstUsesDownloadOnceAndLaterOnesNeedNoNetwork() throws IOException {
        ModelHub hub;
        try (FileServer server = new FileServer(Map.of(
                "/a/b/resolve/main/config.json",
                new byte[2],
                "/a/b/resolve/main/model.safetensors",
                new byte[100_000]))) {
            hub = new ModelHub(server.address(), store, new HttpRoute(Map.of(), ""));
            assertThat(IntStream.range(0, 4)
                            .parallel()
                            .mapToObj(i -> hub.folder("a/b", PerceptionKeys.MODELS_DINO)
                                    .resolve("model.safetensors")))
                    .allSatisfy(file -> assertThat(file).hasSize(100_000));
            assertThat(server.requests()).hasSize(2);
        }
        assertThat(hub.folder("a/b", PerceptionKeys.MODELS_DINO)).isDirectory();
        assertThatThrownBy(() -> hub.folder("a/other", PerceptionKeys.MODELS_DINO))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("Cannot download", "perception.models.dino", "features=color");
    }
}
