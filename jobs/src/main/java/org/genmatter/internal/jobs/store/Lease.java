package org.genmatter.internal.jobs.store;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.slf4j.LoggerFactory;

/** A lock for stores that have none: its holder keeps rewriting a file. It relies on no agreement between clocks. */
final class Lease implements RunLock {
    private static final int MISSED_BEATS = 4;

    private final Location file;
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor(
            BasicThreadFactory.builder().daemon(true).build());

    private Lease(Location file) {
        this.file = file;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A beat catches its own failures.
    static Lease take(Location file, Location folder, Duration beat) {
        String seen = read(file);
        for (int i = 0; i < MISSED_BEATS && !seen.isEmpty(); i++) {
            ThreadUtils.sleepQuietly(beat);
            String now = read(file);
            if (!now.isEmpty() && !now.equals(seen)) {
                throw taken(folder);
            }
        }
        // Of two runs that arrive together, the one that wrote last stays.
        String claim = UUID.randomUUID().toString();
        file.write(claim);
        ThreadUtils.sleepQuietly(beat.dividedBy(5));
        if (!read(file).equals(claim)) {
            throw taken(folder);
        }
        Lease lease = new Lease(file);
        lease.heart.scheduleWithFixedDelay(lease::renew, beat.toMillis(), beat.toMillis(), TimeUnit.MILLISECONDS);
        return lease;
    }

    static BadInputException taken(Location folder) {
        return folder.invalid("another run is writing to this folder");
    }

    @Override
    public synchronized void close() {
        heart.shutdown();
        file.delete();
    }

    private synchronized void renew() {
        try {
            if (!heart.isShutdown()) {
                file.write(UUID.randomUUID().toString());
            }
        } catch (UncheckedIOException e) {
            LoggerFactory.getLogger(Lease.class).warn("{}", e.getMessage());
        }
    }

    private static String read(Location file) {
        return file.isFile() ? TextFile.read(file) : "";
    }
}
