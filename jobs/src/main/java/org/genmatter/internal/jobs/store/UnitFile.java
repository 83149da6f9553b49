package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.slf4j.LoggerFactory;

/**
 * One unit's result, as a ZIP archive. Its entries are table rows, masks and a picture, and last {@code unit.json}.
 * Each entry has a checksum, and the last one shows that nothing was cut off.
 */
public record UnitFile(Location file) {
    static final String SUMMARY = "unit.json";
    static final String MASKS = "masks/";
    static final String PICTURE = "picture.jpg";
    static final int FORMAT = 1;
    public static final String FOLDER = "units";

    /** What ran, and the seconds that each part took. */
    public record Summary(
            int formatVersion,
            String key,
            String kernel,
            String device,
            String gpu,
            double reading,
            double sampler,
            double metrics,
            double storing)
            implements Serializable {}

    private interface Visitor {
        void visit(String name, InputStream content) throws IOException;
    }

    public static UnitFile of(Location run, String key) {
        return new UnitFile(run.child(FOLDER).child(key + ".zip"));
    }

    /** The summary, if the file is there and whole. */
    public Optional<Summary> check() {
        if (!file.isFile()) {
            return Optional.empty();
        }
        try {
            return Optional.of(scan((name, content) -> {}));
        } catch (IOException | IllegalArgumentException e) {
            LoggerFactory.getLogger(UnitFile.class)
                    .warn("{} is damaged ({}), and has to be computed again.", file, e.getMessage());
            return Optional.empty();
        }
    }

    /** The rows of a table, with a value for each of its columns. Only one frame's are in memory at a time. */
    public Source<Object[]> rows(String table) {
        try {
            ZipInputStream zip = new ZipInputStream(file.open());
            Deque<Object[]> waiting = new ArrayDeque<>();
            Source<Object[]> rows = () -> waiting.isEmpty() && !refill(zip, table, waiting) ? null : waiting.remove();
            return rows.closing(() -> IOUtils.closeQuietly(zip));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private boolean refill(ZipInputStream zip, String table, Deque<Object[]> rows) {
        try {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(SUMMARY)) {
                    return false;
                }
                if (entry.getName().startsWith(table + "/")
                        && rows.addAll(Arrays.asList(Manifest.JSON.readValue(zip.readAllBytes(), Object[][].class)))) {
                    return true;
                }
            }
            throw new EOFException("it is cut off");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Passes on each frame's number and mask, at the video's own size. */
    public void masks(BiConsumer<Integer, LabelMap> action) {
        read((name, content) -> {
            if (name.startsWith(MASKS)) {
                action.accept(
                        Integer.parseInt(name.substring(MASKS.length())), RunLengths.decode(content.readAllBytes()));
            }
        });
    }

    /** A small JPEG of one frame's result. */
    public Optional<byte[]> picture() {
        List<byte[]> found = new ArrayList<>();
        read((name, content) -> {
            if (name.equals(PICTURE)) {
                found.add(content.readAllBytes());
            }
        });
        return found.stream().findFirst();
    }

    private void read(Visitor visitor) {
        try {
            scan(visitor);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private Summary scan(Visitor visitor) throws IOException {
        // Entry names have no checksum of their own, so the archive's last entry carries one for them.
        CRC32 names = new CRC32();
        try (ZipInputStream zip = new ZipInputStream(file.open())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(SUMMARY)) {
                    JsonNode last = Manifest.JSON.readTree(zip.readAllBytes());
                    Summary summary = Manifest.JSON.treeToValue(last.path("unit"), Summary.class);
                    if (summary.formatVersion != FORMAT
                            || !summary.key.equals(file.stem())
                            || last.path("names").asLong() != names.getValue()) {
                        throw new IOException("it is not what its name says");
                    }
                    return summary;
                }
                names.update(entry.getName().getBytes(StandardCharsets.UTF_8));
                visitor.visit(entry.getName(), zip);
            }
        }
        throw new EOFException("it is cut off");
    }
}
