package org.genmatter.internal.torch.networks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.io.storage.Download;
import org.genmatter.internal.io.storage.HttpRoute;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.slf4j.LoggerFactory;

/** Finds a published model on disk, downloading it on first use. */
final class ModelHub {
    /** A branch can move, so the default models are taken from these commits. */
    private static final Map<String, String> REVISIONS = Map.of(
            "facebook/dinov2-small", "ed25f3a31f01632728cabb09d1542f84ab7b0056",
            "facebook/sam2.1-hiera-tiny", "de431c4043854a71d8101e17995dfe596bf101a5");

    private static final Map<String, String> KNOWN_DIGESTS = Map.of(
            "facebook/dinov2-small/config.json",
            "1809f83e3bdb1609a501a610ad4a742f4fd8ae44d72ca4aa0df52d1f2ac8628d",
            "facebook/sam2.1-hiera-tiny/config.json",
            "860aff9751b139d83a4ad7df1e5535416fded533e0ead02625edbefcb9953cce",
            "facebook/dinov2-small/model.safetensors",
            "ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1",
            "facebook/sam2.1-hiera-tiny/model.safetensors",
            "48c14467e5cf9e51870511feb72c89688e82dd74523142c0538b663e193ac2a7");
    private static final List<String> FILES = List.of("config.json", "model.safetensors");

    private final String endpoint;
    private final Path store;
    private final HttpRoute route;

    ModelHub(String endpoint, Path store, HttpRoute route) {
        this.route = route;
        this.endpoint = endpoint;
        this.store = store;
    }

    public static ModelHub fromEnvironment() {
        Map<String, String> variables = System.getenv();
        return new ModelHub(
                variables.getOrDefault("HF_ENDPOINT", "https://huggingface.co"),
                Path.of(variables.getOrDefault(
                        "GENMATTER_MODELS",
                        variables.containsKey("HF_HOME")
                                ? variables.get("HF_HOME") + "/genmatter"
                                : System.getProperty("user.home") + "/.cache/genmatter/models")),
                new HttpRoute(variables, variables.getOrDefault("HF_TOKEN", "")));
    }

    /**
     * A folder's weights are known by their digest, so that replacing them is noticed, and a published model by its
     * name.
     */
    static String identity(String name) {
        Location weights = LocalLocation.of(Path.of(name)).child("model.safetensors");
        return weights.isFile() ? ModelDigests.of(weights) : name;
    }

    /** A model that its makers publish as one file, and not on the hub. */
    Path file(URI address, String sha256, Key<String> key) {
        Path target = store.resolve(FilenameUtils.getName(address.getPath()));
        try {
            // The hub's token is not for another host.
            Download.fetch(new HttpRoute(System.getenv(), ""), address, target, sha256);
            return target;
        } catch (Download.Busy e) {
            throw new UncheckedIOException("Cannot download " + address + " for now: " + e.getMessage(), e);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot download " + address + " (" + e + "). Without a network, fetch it elsewhere, and put it in "
                            + store + ", or name the file in " + key.name() + ".",
                    e);
        }
    }

    /**
     * The folder with a model's files. A name may end in {@code @revision}, and one that is a folder is taken as it is.
     */
    public Path folder(String name, Key<String> key) {
        if (Files.isDirectory(Path.of(name)) || !name.matches("\\w[\\w.-]*/\\w[\\w.-]*(@\\w[\\w.-]*)?")) {
            for (String file : FILES) {
                if (!Files.isRegularFile(Path.of(name, file))) {
                    throw new BadInputException(key.name() + ": " + name + " is not a folder with " + file);
                }
            }
            return Path.of(name);
        }
        String[] parts = name.split("@", -1);
        String revision = parts.length > 1 ? parts[1] : REVISIONS.getOrDefault(name, "main");
        if (revision.equals("main") && !Files.isDirectory(store.resolve(name))) {
            LoggerFactory.getLogger(ModelHub.class)
                    .warn(
                            "{} follows a branch, so two machines may get different weights. Set {} to {}@COMMIT to pin it.",
                            name,
                            key.name(),
                            parts[0]);
        }
        for (String file : FILES) {
            URI address = URI.create(endpoint + "/" + parts[0] + "/resolve/" + revision + "/" + file);
            try {
                Download.fetch(
                        route,
                        address,
                        store.resolve(name).resolve(file),
                        KNOWN_DIGESTS.getOrDefault(name + "/" + file, ""));
            } catch (Download.Busy e) {
                throw new UncheckedIOException("Cannot download " + address + " for now: " + e.getMessage(), e);
            } catch (IOException e) {
                throw new BadInputException(
                        "Cannot download " + address + " (" + e
                                + "). Without a network, fetch config.json and model.safetensors from " + endpoint + "/"
                                + name + " elsewhere, and put them in " + store.resolve(name)
                                + ", or in any folder that " + key.name()
                                + " names. The preset extended needs no download with perception.features=color and masks as prompts.",
                        e);
            }
        }
        return store.resolve(name);
    }
}
