package org.genmatter.internal.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KnownDigestsTest {
    @Test
    void aChangedFileIsHashedAgainThoughItsSizeAndDateAreTheSame(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path frame = Files.writeString(folder.resolve("frame"), "one");
        FileTime date = Files.getLastModifiedTime(frame);
        List<Location> files = List.of(LocalLocation.of(frame));
        Location cache = LocalLocation.of(folder.resolve("cache"));
        KnownDigests digests = new KnownDigests(cache, true);
        String first = Digests.ofFiles(files);
        awaitTag(files);
        assertThat(digests.of(files)).isEqualTo(new KnownDigests.Content(first, 3, FileSnapshot.of(files)));
        Location stored = Listing.files(cache.child("digests")).get(0);
        stored.write("1 " + first + " " + Digests.ofText("damage"));
        assertThat(digests.of(files).digest()).isEqualTo(first);

        Files.setLastModifiedTime(Files.writeString(frame, "two"), date);
        assertThat(digests.of(files).digest()).isNotEqualTo(first);
        awaitTag(files);
        assertThat(digests.of(files).digest()).isEqualTo(Digests.ofFiles(files));
    }

    private static void awaitTag(List<Location> files) throws InterruptedException {
        while (!files.get(0).stamps(files).get(0).certain()) {
            Thread.sleep(100);
        }
    }
}
