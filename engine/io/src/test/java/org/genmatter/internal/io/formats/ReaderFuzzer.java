package org.genmatter.internal.io.formats;

import java.nio.file.Path;
import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Size;
import org.genmatter.internal.io.cameras.CameraFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** The target of engine/io/fuzz. Any bytes must give a value or a refusal, under each of the readers written here. */
public final class ReaderFuzzer {
    private static final Location FOLDER = LocalLocation.of(Path.of(System.getProperty("fuzz.folder", "target")));

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        for (String extension : List.of("npy", "flo", "pfm", "dpt", "cam", "txt")) {
            Location file = FOLDER.child("input." + extension);
            file.write(bytes);
            try {
                if (extension.equals("cam") || extension.equals("txt")) {
                    CameraFile.read(file, new Size(640, 480));
                } else {
                    FloatImageFile.read(file, "flow");
                }
            } catch (BadInputException refusal) {
                if (!refusal.getMessage().contains(file.name())) {
                    throw new AssertionError("A refusal does not name its file", refusal);
                }
            }
        }
    }
}
