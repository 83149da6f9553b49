package org.genmatter.internal.io.storage;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.slf4j.LoggerFactory;

/**
 * The hidden file in which another is made whole. On a disk its writer holds a lock on it, which the system frees when
 * the writer dies. That tells a leftover from the work of a run that shares the folder.
 */
public final class PartialFile implements AutoCloseable {
    /** Where there are no locks, a file that nobody has written for so long is a leftover. */
    public static final Duration ABANDONED = Duration.ofDays(1);

    private static final Pattern NAME =
            Pattern.compile("\\.\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.partial");

    /** Closing any channel of a file frees all of this process's locks on it, so these are never opened twice. */
    private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

    private final String name = newName();
    private final Path path;

    PartialFile(Path target) {
        path = target.resolveSibling(name);
        OPEN.add(name);
    }

    public static String newName() {
        return "." + UUID.randomUUID() + ".partial";
    }

    public static boolean isOne(String name) {
        return NAME.matcher(name).matches();
    }

    /** Writes the content, and hands the file on while it is still locked. */
    void write(IOConsumer<OutputStream> content, IOConsumer<Path> finish) throws IOException {
        Path folder = requireNonNull(path.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        // Unlike a channel's stream, this one is not closed by an interrupt.
        try (FileOutputStream file = new FileOutputStream(Files.createFile(path).toFile())) {
            lock(file.getChannel());
            OutputStream out = new BufferedOutputStream(file, 1 << 16);
            content.accept(CloseShieldOutputStream.wrap(out));
            out.flush();
            finish.accept(path);
        }
    }

    /** Removes such a file if its writer is gone. One that cannot be examined or removed stays. */
    static void removeIfAbandoned(Path file) {
        if (OPEN.contains(file.getFileName().toString())) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (lock(channel)
                    || Files.getLastModifiedTime(file)
                            .toInstant()
                            .isBefore(Instant.now().minus(ABANDONED))) {
                Files.delete(file);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(PartialFile.class).info("{} stays: {}", file, e.toString());
        }
    }

    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(path.toFile());
        OPEN.remove(name);
    }
}
