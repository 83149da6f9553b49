package org.genmatter.internal.jobs.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.genmatter.internal.io.storage.PartialFile;

/** One try at putting a file in place, so that it appears whole and a failure keeps what was there. */
record HadoopWrites(FileSystem system) {
    boolean isObjectStore(Path path) throws IOException {
        return system.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM);
    }

    /** An object store shows a file only once it is closed. Elsewhere, renaming does the same. */
    void put(Path path, IOConsumer<OutputStream> content, boolean replace) throws IOException {
        if (isObjectStore(path)) {
            upload(path, content, replace);
            return;
        }
        Path partial = new Path(path.getParent(), PartialFile.newName());
        try {
            try (OutputStream out = system.create(partial, true)) {
                content.accept(out);
            }
            if (replace) {
                move(partial, path);
            } else {
                rename(partial, path);
            }
        } catch (IOException | RuntimeException e) {
            system.delete(partial, false);
            throw e;
        }
    }

    void move(Path from, Path to) throws IOException {
        if (isObjectStore(to)) {
            if (isFile(to)) {
                // Its rename refuses to replace, but an upload replaces in one step.
                try (InputStream in = system.open(from)) {
                    upload(to, in::transferTo, true);
                }
                system.delete(from, false);
            } else {
                rename(from, to);
            }
            return;
        }
        system.mkdirs(to.getParent());
        if (system instanceof DistributedFileSystem hdfs) {
            hdfs.rename(from, to, Options.Rename.OVERWRITE);
        } else if (!system.rename(from, to)) {
            swap(from, to);
        }
    }

    /** For a file system that cannot replace, the old file steps aside until the new one is there. */
    private void swap(Path from, Path to) throws IOException {
        if (!isFile(to)) {
            throw refusal(from);
        }
        Path aside = new Path(to.getParent(), PartialFile.newName());
        rename(to, aside);
        try {
            rename(from, to);
        } catch (IOException e) {
            rename(aside, to);
            throw e;
        }
        system.delete(aside, false);
    }

    private void upload(Path path, IOConsumer<OutputStream> content, boolean replace) throws IOException {
        FSDataOutputStreamBuilder<?, ?> file = system.createFile(path);
        // S3A would otherwise first ask whether a folder has this name, which doubles the requests.
        file.overwrite(true).recursive().opt("fs.s3a.create.performance", true);
        file.opt(Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE, !replace);
        try (FSDataOutputStream out = file.build()) {
            try {
                content.accept(CloseShieldOutputStream.wrap(out));
            } catch (IOException | RuntimeException | Error e) {
                out.abort();
                throw e;
            }
        }
    }

    private void rename(Path from, Path to) throws IOException {
        if (!system.rename(from, to)) {
            throw refusal(from);
        }
    }

    private boolean isFile(Path path) throws IOException {
        try {
            return system.getFileStatus(path).isFile();
        } catch (FileNotFoundException e) {
            return false;
        }
    }

    private static IOException refusal(Path from) {
        return new IOException("the file system refused to rename " + from);
    }
}
