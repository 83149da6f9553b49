package org.genmatter.internal.store;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.genmatter.internal.benchmarks.Benchmark;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.torch.Hardware;
import org.genmatter.internal.video.Video;

/** Tells one build from another. */
public final class CodeVersion {
    private CodeVersion() {}

    public static String release() {
        return Objects.requireNonNullElse(CodeVersion.class.getPackage().getImplementationVersion(), "development");
    }

    /** A digest of the product's classes and resources, so that any change to the code retires stored units. */
    public static String digest() {
        Map<String, Long> checksums = new TreeMap<>();
        for (Class<?> member :
                List.of(Settings.class, Video.class, Hardware.class, Benchmark.class, CodeVersion.class)) {
            try {
                add(
                        Path.of(member.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI()),
                        checksums);
            } catch (IOException | URISyntaxException e) {
                throw new IllegalStateException("Cannot read the code of " + member, e);
            }
        }
        return Digests.ofText(checksums.toString()).substring(0, 16);
    }

    private static void add(Path source, Map<String, Long> checksums) throws IOException {
        if (!Files.isDirectory(source)) {
            try (ZipFile jar = new ZipFile(source.toFile())) {
                jar.stream()
                        .filter(entry -> entry.getName().startsWith("org/genmatter/") && !entry.isDirectory())
                        .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
            }
            return;
        }
        for (File file : FileUtils.listFiles(source.resolve("org/genmatter").toFile(), null, true)) {
            checksums.put(source.relativize(file.toPath()).toString(), FileUtils.checksumCRC32(file));
        }
    }
}
