package org.genmatter.internal.jobs.commit;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** On a disk, refuses a second writer at once. The system frees the lock when its process ends. */
final class FolderLock implements AutoCloseable {
    /** Closing any channel of a file frees this process's lock on it, so a file that is held is not opened again. */
    private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

    private final String name;
    private @Nullable FileChannel channel;

    /** Other storage has no locks. There a second writer displaces the first. */
    FolderLock(Location folder) {
        if (!(folder.child(Revision.LOCK) instanceof LocalLocation file)) {
            name = "";
            return;
        }
        try {
            FileUtils.createParentDirectories(file.path().toFile());
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
        name = folder.canonical();
        if (!HELD.add(name)) {
            throw taken(folder);
        }
        try {
            channel = FileChannel.open(
                    file.path(), StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            if (channel.tryLock() == null) {
                close();
                throw taken(folder);
            }
        } catch (IOException e) {
            close();
            throw unwritable(folder, e);
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(channel);
        HELD.remove(name);
    }

    private static BadInputException taken(Location folder) {
        return folder.invalid("another run is writing to this folder");
    }

    private static BadInputException unwritable(Location folder, IOException cause) {
        return new BadInputException(String.valueOf(folder.unwritable(cause).getMessage()), cause);
    }
}
