package org.genmatter.internal.jobs.commit;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.StorageFault;
import org.slf4j.LoggerFactory;

/** The numbered records of one kind of result in a folder, and beside them the staging folders. */
record CommitLog(Location folder) {
    static final String FOLDER = ".commits";

    private static final Pattern RECORD = Pattern.compile("\\d{10}\\.json\\.gz");
    private static final Pattern STAGING = Pattern.compile("staging-[-\\p{XDigit}]{36}");
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** The log of the results whose manifest has some name. */
    static CommitLog of(Location out, String manifest) {
        return new CommitLog(out.child(FOLDER).child(FilenameUtils.removeExtension(manifest)));
    }

    /** The highest number that is taken, or zero. */
    long last() {
        return numbers().stream().findFirst().orElse(0L);
    }

    /** Creates a record if its number is free, and returns whether it did. */
    boolean create(long number, Commit commit) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            JSON.writeValue(out, commit);
        } catch (IOException e) {
            throw file(number).unwritable(e);
        }
        return file(number).create(bytes.toByteArray());
    }

    /** The last result that was committed. A record that is damaged counts as none. */
    Optional<Commit> result() {
        for (long number : numbers()) {
            try (InputStream in = new GZIPInputStream(file(number).open())) {
                // Only reading to the end makes gzip compare its checksum.
                Commit commit = JSON.readerFor(Commit.class)
                        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .readValue(in);
                if (commit.formatVersion() != Commit.FORMAT) {
                    throw file(number)
                            .invalid("its format version is " + commit.formatVersion()
                                    + ", and this release writes version " + Commit.FORMAT);
                }
                if (!commit.marks().isEmpty()) {
                    return Optional.of(commit);
                }
            } catch (IOException e) {
                StorageFault.rethrowFrom(e);
                LoggerFactory.getLogger(CommitLog.class).warn("{} is damaged, and is passed over.", file(number));
            }
        }
        return Optional.empty();
    }

    /** Only a result may retire earlier numbers, for a writer that was displaced could then take one again. */
    void removeBefore(long result) {
        numbers().stream()
                .filter(number -> number < result)
                .forEach(number -> file(number).delete());
    }

    /** Removes what killed and displaced writers staged. */
    void removeStaging(List<String> names) {
        names.forEach(name -> folder.child(name).delete());
        folder.removeLeftovers(1);
    }

    List<String> stagingFolders() {
        return folder.entries().stream()
                .map(Location.Entry::name)
                .filter(STAGING.asMatchPredicate())
                .toList();
    }

    static String newStaging() {
        return "staging-" + UUID.randomUUID();
    }

    private Location file(long number) {
        return folder.child(String.format(Locale.ROOT, "%010d.json.gz", number));
    }

    /** The highest first. */
    private List<Long> numbers() {
        return folder.entries().stream()
                .map(Location.Entry::name)
                .filter(RECORD.asMatchPredicate())
                .map(name -> Long.valueOf(name.substring(0, name.indexOf('.'))))
                .sorted(Comparator.reverseOrder())
                .toList();
    }
}
