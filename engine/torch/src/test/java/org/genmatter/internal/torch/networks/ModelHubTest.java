package org.genmatter.internal.torch.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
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

    @Test
    void aPassingRefusalIsWaitedOutAndALastingOneIsNoFaultOfTheUsers() throws IOException {
        try (FileServer server = new FileServer(Map.of(
                "/a/b/resolve/main/config.json", new byte[2], "/a/b/resolve/main/model.safetensors", new byte[9]))) {
            ModelHub hub = new ModelHub(server.address(), store, new HttpRoute(Map.of(), ""));
            server.refuse(503, 503, 429, 429);
            assertThatThrownBy(() -> hub.folder("a/b", PerceptionKeys.MODELS_DINO))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("429");
            server.refuse(429);
            assertThat(hub.folder("a/b", PerceptionKeys.MODELS_DINO).resolve("model.safetensors"))
                    .hasSize(9);
        }
    }

    @Test
    void aPinnedModelArrivesThoughItsBranchHasMoved() throws IOException {
        try (FileServer server = new FileServer(Map.of(
                "/a/b/resolve/main/config.json",
                new byte[2],
                "/a/b/resolve/main/model.safetensors",
                new byte[9],
                "/a/b/resolve/c0ffee/config.json",
                new byte[2],
                "/a/b/resolve/c0ffee/model.safetensors",
                new byte[7]))) {
            ModelHub hub = new ModelHub(server.address(), store, new HttpRoute(Map.of(), ""));
            assertThat(hub.folder("a/b", PerceptionKeys.MODELS_DINO).resolve("model.safetensors"))
                    .hasSize(9);
            assertThat(hub.folder("a/b@c0ffee", PerceptionKeys.MODELS_DINO).resolve("model.safetensors"))
                    .hasSize(7);
            for (String name : List.of("facebook/dinov2-small", "facebook/sam2.1-hiera-tiny")) {
                assertThatThrownBy(() -> hub.folder(name, PerceptionKeys.MODELS_DINO))
                        .hasMessageFindingMatch(name + "/resolve/[0-9a-f]{40}/config.json");
            }
        }
    }

    @Test
    void aMakersFileIsDownloadedOnceAndChecked() throws IOException {
        try (FileServer server = new FileServer(Map.of("/raft.pth", "abc".getBytes(StandardCharsets.UTF_8)))) {
            ModelHub hub = new ModelHub(server.address(), store, new HttpRoute(Map.of(), ""));
            URI address = URI.create(server.address() + "/raft.pth");
            assertThatThrownBy(() -> hub.file(address, "0".repeat(64), PerceptionKeys.MODELS_RAFT))
                    .hasMessageContainingAll("SHA-256", "perception.models.raft");
            // The digest of "abc" in FIPS 180-2.
            String digest = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
            assertThat(hub.file(address, digest, PerceptionKeys.MODELS_RAFT))
                    .hasContent("abc")
                    .isEqualTo(hub.file(address, digest, PerceptionKeys.MODELS_RAFT));
            assertThat(server.requests()).hasSize(2);
        }
    }
}
