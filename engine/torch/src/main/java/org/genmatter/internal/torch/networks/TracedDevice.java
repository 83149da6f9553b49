package org.genmatter.internal.torch.networks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Moves a traced network to another device. A trace writes the device of every tensor that the network creates into its
 * code, and PyTorch moves only the weights when it loads one.
 */
final class TracedDevice {
    private TracedDevice() {}

    /** Copies a TorchScript archive, with every device in its code replaced by one such as {@code cuda:1}. */
    static void rewrite(Path archive, String device, Path copy) throws IOException {
        try (ZipFile from = new ZipFile(archive.toFile());
                ZipOutputStream to = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            to.setLevel(Deflater.NO_COMPRESSION);
            for (ZipEntry entry : Collections.list(from.entries())) {
                to.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = from.getInputStream(entry)) {
                    if (entry.getName().endsWith(".py")) {
                        to.write(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                                .replaceAll(
                                        "torch\\.device\\(\"(cpu|cuda)(:\\d+)?\"\\)",
                                        "torch.device(\"" + device + "\")")
                                .getBytes(StandardCharsets.UTF_8));
                    } else {
                        in.transferTo(to);
                    }
                }
            }
        }
    }
}
