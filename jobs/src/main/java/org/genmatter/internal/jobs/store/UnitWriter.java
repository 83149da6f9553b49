package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** Builds a {@link UnitFile} on the local disk as frames arrive, and stores it in one step at the end. */
public final class UnitWriter implements Closeable {
    private static final ObjectWriter ROWS = Manifest.JSON.writer().with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);

    private final Location.LocalCopy scratch;
    private final ZipOutputStream zip;
    private final CRC32 names = new CRC32();
    private final List<Object[]> scores = new ArrayList<>();
    private int entries;
    private long givenOut;

    public UnitWriter() {
        try {
            scratch = new Location.LocalCopy(Files.createTempFile("genmatter", ".zip"), true);
            zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(scratch.path())));
        } catch (IOException e) {
            throw failure(e);
        }
        zip.setLevel(Deflater.BEST_SPEED);
    }

    public void rows(String table, List<Object[]> rows) {
        entry(table + "/" + entries, out -> out.write(ROWS.writeValueAsBytes(rows)));
    }

    /** Adds rows of the frames table. They come after the last frame. */
    public void scores(List<Object[]> rows) {
        rows(UnitFile.SCORES, rows);
        scores.addAll(rows);
    }

    /** Keeps a mask as it is, with the size at which it is to be given out. */
    public void mask(int frame, LabelMap mask, Size size) {
        entry(UnitFile.MASKS + frame, out -> out.write(RunLengths.encode(mask, size)));
    }

    public void picture(BufferedImage image) {
        entry(UnitFile.PICTURE, out -> out.write(ImageFile.encode(image, "jpg")));
    }

    /** Stores the unit, with its seconds of reading, sampling, scoring and storing. */
    public UnitResult commit(UnitFile target, String kernel, String device, String gpu, double[] seconds) {
        UnitFile.Summary summary = new UnitFile.Summary(
                UnitFile.FORMAT,
                target.file().stem(),
                kernel,
                device,
                gpu,
                seconds[0],
                seconds[1],
                seconds[2],
                seconds[3]);
        Map<String, Object> last = Map.of("names", names.getValue(), "unit", summary);
        entry(UnitFile.SUMMARY, out -> {
            out.write(Manifest.JSON.writeValueAsBytes(last));
            out.close();
        });
        target.file().write(out -> Files.copy(scratch.path(), out));
        return UnitResult.of(summary, scores);
    }

    /** Writes the entries that were added since the last call, as they lie in the archive. */
    void copyNews(OutputStream out) throws IOException {
        long end = settle();
        try (InputStream in = Files.newInputStream(scratch.path())) {
            in.skipNBytes(givenOut);
            in.transferTo(out);
        }
        givenOut = end;
    }

    /** Adds again what one call of {@link #copyNews} wrote. */
    void replay(InputStream news) throws IOException {
        try (ZipInputStream earlier = new ZipInputStream(news)) {
            for (ZipEntry entry = earlier.getNextEntry(); entry != null; entry = earlier.getNextEntry()) {
                byte[] content = earlier.readAllBytes();
                entry(entry.getName(), out -> out.write(content));
            }
        }
        givenOut = settle();
    }

    /** A checksum of the entries' names, which shows whether a replay has lost any. */
    long contents() {
        return names.getValue();
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(zip, scratch);
    }

    private long settle() throws IOException {
        zip.closeEntry();
        zip.flush();
        return Files.size(scratch.path());
    }

    private void entry(String name, IOConsumer<OutputStream> content) {
        entries++;
        names.update(name.getBytes(StandardCharsets.UTF_8));
        try {
            zip.putNextEntry(new ZipEntry(name));
            content.accept(zip);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static UncheckedIOException failure(IOException cause) {
        return LocalLocation.of(FileUtils.getTempDirectory().toPath()).unwritable(cause);
    }
}
