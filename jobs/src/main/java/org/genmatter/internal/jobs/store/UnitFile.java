package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Location;
import org.slf4j.LoggerFactory;

/**
 * One unit's result, as a ZIP archive. Its entries are table rows, masks and a picture, and last {@code unit.json}.
 * Each entry has a checksum, and the last one shows that nothing was cut off.
 */
public record UnitFile(Location file) {
    static final String SUMMARY = "unit.json";
    static final String MASKS = "masks/";
    static final String SCORES = "frames";
    static final String PICTURE = "picture.jpg";
    static final int FORMAT = 1;
    public static final String FOLDER = "units";

    private static final ObjectReader ROWS =
            Manifest.JSON.readerFor(Object[][].class).with(StreamReadFeature.USE_FAST_DOUBLE_PARSER);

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

    /** The result, if the file is there and whole. */
    public Optional<UnitResult> check() {
        if (!file.isFile()) {
            return Optional.empty();
        }
        try {
            List<Object[]> scores = new ArrayList<>();
            Summary summary = scan((name, content) -> {
                if (name.startsWith(SCORES + "/")) {
                    scores.addAll(rows(content));
                }
            });
            return Optional.of(UnitResult.of(summary, scores));
        } catch (IOException | IllegalArgumentException e) {
            LoggerFactory.getLogger(UnitFile.class)
                    .warn("{} is damaged ({}), and has to be computed again.", file, e.getMessage());
            return Optional.empty();
        }
    }

    /** Passes on each table's name with some of its rows, until all are through. Only one frame's are in memory. */
    public void rows(BiConsumer<String, List<Object[]>> action) {
        read((name, content) -> {
            if (name.contains("/") && !name.startsWith(MASKS)) {
                action.accept(name.substring(0, name.indexOf('/')), rows(content));
            }
        });
    }

    private static List<Object[]> rows(InputStream content) throws IOException {
        return Arrays.asList(ROWS.<Object[][]>readValue(content.readAllBytes()));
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

    /** A small JPEG of one frame's result, if the file is whole and has one. */
    public Optional<byte[]> picture() {
        List<byte[]> found = new ArrayList<>();
        try {
            scan((name, content) -> {
                if (name.equals(PICTURE)) {
                    found.add(content.readAllBytes());
                }
            });
            return found.stream().findFirst();
        } catch (IOException | IllegalArgumentException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private void read(Visitor visitor) {
        try {
            scan(visitor);
        } catch (ZipException | EOFException | JacksonException e) {
            throw removed(e);
        } catch (IllegalArgumentException e) {
            throw check().isPresent() ? e : removed(e);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Damage that left the file's size and time as they were is not noticed before it is read. */
    private BadInputException removed(Exception damage) {
        file.delete();
        return file.invalid(
                "it is damaged (" + damage.getMessage() + "), and was removed. Run the command again to compute it.");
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
                        throw new ZipException("it is not what its name says");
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
