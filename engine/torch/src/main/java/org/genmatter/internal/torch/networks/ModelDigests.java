package org.genmatter.internal.torch.networks;

import java.io.File;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;

/** The digests of model files, which are large and are asked for once a video. */
final class ModelDigests {
    private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

    private ModelDigests() {}

    static String of(Location localFile) {
        File file = new File(localFile.toString());
        return KNOWN.computeIfAbsent(
                file + " " + file.length() + " " + file.lastModified(), absent -> Digests.ofFile(localFile));
    }
}
