package org.genmatter.internal.jobs.packs;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.ProposalScore;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.parquet.ParquetSource;
import org.genmatter.internal.jobs.store.Rules;
import org.genmatter.internal.jobs.tables.Rows;

/**
 * The rows of one unit while it runs. Those that do not fit in memory wait on the local disk, as closed pieces of a
 * pack.
 */
public final class UnitRows implements Closeable {
    private static final int MOST_CELLS = 400_000;

    private final String key;
    private final List<Object[]> rows = new ArrayList<>();
    private final List<Location.LocalCopy> pieces = new ArrayList<>();
    private int cells;
    private String rules = "";

    public UnitRows(String key) {
        this.key = key;
    }

    public void add(Section section, Object[] row) {
        rows.add(section.wrap(key, row));
        cells += row.length + (row[row.length - 1] instanceof byte[] bytes ? bytes.length / 16 : 0);
        if (cells > MOST_CELLS) {
            closePiece();
        }
    }

    public void add(Section section, List<Object[]> more) {
        more.forEach(row -> add(section, row));
    }

    public void measurements(List<? extends Measurement> measurements) {
        for (Measurement measurement : measurements) {
            if (measurement instanceof Count count) {
                add(Section.COUNTS, Rows.count(count));
                rules = count.kind() == Count.Kind.OBJECT
                        ? Rules.SEMI_SUPERVISED
                        : count.kind() == Count.Kind.PROPOSAL ? Rules.UNSUPERVISED : rules;
            } else if (measurement instanceof ProposalScore proposed) {
                add(Section.MEASURES, Rows.measure(proposed.score(), proposed.label()));
            } else {
                add(Section.MEASURES, Rows.measure((Score) measurement, null));
            }
        }
    }

    /** Keeps a mask as it is, with the size at which it is to be given out. */
    public void mask(int frame, LabelMap mask, Size size) {
        add(Section.MASKS, new Object[] {frame, RunLengths.encode(mask, size)});
    }

    /** The rules that its counts were made by. */
    public String rules() {
        return rules;
    }

    String key() {
        return key;
    }

    /** Moves the rows in memory to a piece, and returns all pieces. */
    List<Location.LocalCopy> closePiece() {
        try (ParquetSink sink = Section.sink()) {
            rows.forEach(sink::add);
            adopt(sink.finish(Map.of()));
        }
        rows.clear();
        cells = 0;
        return pieces;
    }

    /** Copies in a piece, and returns the copy. */
    LocalLocation adopt(Location piece) {
        try {
            pieces.add(new Location.LocalCopy(Files.createTempFile("genmatter", ".parquet"), true));
        } catch (IOException e) {
            throw failure(e);
        }
        LocalLocation copy = LocalLocation.of(pieces.get(pieces.size() - 1).path());
        try (InputStream in = piece.open()) {
            copy.write(in::transferTo);
        } catch (IOException e) {
            throw piece.unreadable(e);
        }
        return copy;
    }

    void resumeUnder(String earlierRules) {
        rules = earlierRules;
    }

    void copyTo(ParquetSink pack) {
        try {
            for (Location.LocalCopy piece : pieces) {
                ParquetSource.read(piece.path(), schema -> schema, pack::add);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        rows.forEach(pack::add);
    }

    @Override
    public void close() {
        pieces.forEach(IOUtils::closeQuietly);
    }

    private static UncheckedIOException failure(IOException cause) {
        return LocalLocation.of(FileUtils.getTempDirectory().toPath()).unwritable(cause);
    }
}
