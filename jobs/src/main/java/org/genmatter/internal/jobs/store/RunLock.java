package org.genmatter.internal.jobs.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** Keeps two runs from sharing an output folder. A run that was killed does not hold it for long. */
public interface RunLock extends AutoCloseable {
    @Override
    void close();

    static RunLock take(Location folder) {
        Location file = folder.child(".lock");
        return file instanceof LocalLocation local
                ? onDisk(local, folder)
                : Lease.take(file, folder, Duration.ofSeconds(5));
    }

    /** The system frees this lock when its process ends. */
    private static RunLock onDisk(LocalLocation file, Location folder) {
        try {
            FileUtils.createParentDirectories(file.path().toFile());
            FileChannel channel = FileChannel.open(file.path(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw Lease.taken(folder);
            }
            return () -> IOUtils.closeQuietly(channel);
        } catch (OverlappingFileLockException e) {
            throw Lease.taken(folder);
        } catch (IOException e) {
            throw new BadInputException(String.valueOf(folder.unwritable(e).getMessage()), e);
        }
    }
}
