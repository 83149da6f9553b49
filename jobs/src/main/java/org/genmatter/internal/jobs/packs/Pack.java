package org.genmatter.internal.jobs.packs;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.parquet.ParquetSource;
import org.genmatter.internal.jobs.store.Manifest;
import org.slf4j.LoggerFactory;

/**
 * An immutable Parquet file of finished units. Its name is the code's version, its task and a digest of its content,
 * and its footer lists its units.
 */
public record Pack(Location run, String name) implements Serializable {
    public static final String FOLDER = "units";
    static final String VERSION_KEY = "genmatter.format";
    static final String VERSION = "2";
    static final String UNITS_KEY = "genmatter.units";
    private static final Pattern NAME = Pattern.compile("\\p{XDigit}{16}-\\p{XDigit}{8}-\\p{XDigit}{16}\\.parquet");

    /** A pack that is gone, or whose content is not what was stored. */
    public static final class DamagedException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        DamagedException(Location file, IOException cause) {
            super(file + " is damaged: " + cause.getMessage(), cause);
        }
    }

    /** Takes one row of a unit. */
    public interface Visitor {
        void visit(String key, Section section, Object[] row);
    }

    /** What the names of a task's packs begin with. The task is known by a key of its own. */
    public static String prefix(String code, String task) {
        return code + "-" + task.substring(0, 8) + "-";
    }

    /** The packs whose names have some start, in the order of their names. */
    public static List<Pack> list(Location run, String start) {
        return run.child(FOLDER).entries().stream()
                .map(Location.Entry::name)
                .filter(name -> name.startsWith(start) && NAME.matcher(name).matches())
                .sorted()
                .map(name -> new Pack(run, name))
                .toList();
    }

    /**
     * Its units by their keys. A pack that is damaged has none.
     *
     * @param thorough whether to check all of the file, and not only to read its footer
     * @param discard whether to remove it if it is damaged
     */
    public Map<String, UnitSummary> units(boolean thorough, boolean discard) {
        try {
            if (thorough) {
                requireChecksum(file());
            }
            Map<String, String> footer = ParquetSource.footer(file());
            if (!VERSION.equals(footer.get(VERSION_KEY))) {
                throw new IOException("its format version is not " + VERSION);
            }
            return Manifest.JSON.readValue(
                    footer.getOrDefault(UNITS_KEY, ""), new TypeReference<Map<String, UnitSummary>>() {});
        } catch (AccessDeniedException e) {
            throw file().unreadable(e);
        } catch (IOException e) {
            LoggerFactory.getLogger(Pack.class)
                    .warn("{} is damaged ({}), so its units have to be computed again.", file(), e.getMessage());
            if (discard) {
                file().delete();
            }
            return Map.of();
        }
    }

    /** Passes on the rows of some sections, and reads no other columns. */
    public void read(List<Section> sections, Visitor visitor) {
        try (Location.LocalCopy copy = file().localCopy()) {
            requireChecksum(LocalLocation.of(copy.path()));
            ParquetSource.read(copy.path(), whole -> Section.schema(sections), row -> {
                for (int i = 0; i < sections.size(); i++) {
                    if (row[1 + i] instanceof Object[] struct) {
                        visitor.visit((String) row[0], sections.get(i), struct);
                    }
                }
            });
        } catch (IOException e) {
            throw new DamagedException(file(), e);
        }
    }

    /** Copies it into another run, as it is. */
    public Pack copyTo(Location other) {
        Pack copy = new Pack(other, name);
        try (InputStream in = file().open()) {
            copy.file().write(in::transferTo);
        } catch (IOException e) {
            throw file().unreadable(e);
        }
        return copy;
    }

    /** The mask of a row of that section, at the video's own size. */
    public static LabelMap mask(Object[] row) {
        return RunLengths.decode((byte[]) row[1]);
    }

    public Location file() {
        return run.child(FOLDER).child(name);
    }

    static String checksum(Location file) {
        return Digests.ofFile(file).substring(0, 16);
    }

    private void requireChecksum(Location copy) throws IOException {
        if (!copy.isFile() || !name.endsWith(checksum(copy) + ".parquet")) {
            throw new IOException("its content is not what was stored");
        }
    }
}
