package org.genmatter.internal.jobs.store;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.torch.kernel.Torch;

/** Tells one build from another. */
public final class CodeVersion {
    /** These only read units, ask for them or hold help texts, so a change to one of them retires none. */
    private static final Pattern READERS =
            Pattern.compile("org/genmatter/(published|internal/jobs/(report|viewer|compare|evaluate|cli|segment)"
                    + "|internal/evaluation/statistics)/.*|org/genmatter/internal/core/settings/\\w+Keys\\.class");

    private static final Supplier<Map<String, Long>> CHECKSUMS = new Lazy<>(CodeVersion::checksums);
    private static final Supplier<String> DIGEST = new Lazy<>(() -> digestOf(CodeVersion::affectsUnits));

    private CodeVersion() {}

    public static String release() {
        return Objects.requireNonNullElse(CodeVersion.class.getPackage().getImplementationVersion(), "development");
    }

    /**
     * A digest of the product's classes and resources, so that a change which could alter a result retires stored
     * units.
     */
    public static String digest() {
        return DIGEST.get();
    }

    /** A digest of all the code, the queries included. */
    public static String whole() {
        return digestOf(entry -> true);
    }

    private static String digestOf(Predicate<String> included) {
        return Digests.ofText(CHECKSUMS.get().entrySet().stream()
                        .filter(entry -> included.test(entry.getKey()))
                        .map(Object::toString)
                        .toArray(String[]::new))
                .substring(0, 16);
    }

    private static Map<String, Long> checksums() {
        Map<String, Long> checksums = new TreeMap<>();
        for (Class<?> member : List.of(
                Size.class,
                Settings.class,
                Location.class,
                Video.class,
                Torch.class,
                Inference.class,
                Benchmark.class,
                CodeVersion.class)) {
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
        return checksums;
    }

    static boolean affectsUnits(String entry) {
        return !READERS.matcher(entry).matches();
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
