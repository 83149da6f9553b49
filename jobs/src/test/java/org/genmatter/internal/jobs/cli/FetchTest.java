package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.genmatter.internal.FileServer;
import org.genmatter.internal.TestData;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetchTest {
    private static final String ARCHIVE = "/DAVIS-2017-trainval-480p.zip";

    @TempDir
    Path folder;

    private static byte[] archive(String entry) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            byte[] content = new byte[50_000];
            new Random(0).nextBytes(content);
            zip.putNextEntry(new ZipEntry(entry));
            zip.write(content);
        }
        return bytes.toByteArray();
    }

    private Cli fetch(FileServer server, byte[] expected) {
        return Cli.run(
                "fetch",
                "davis",
                "--out",
                folder.resolve("data"),
                "--mirror",
                server.address(),
                "--sha256",
                DigestUtils.sha256Hex(expected));
    }

    @Test
    void aBrokenDownloadResumes() throws IOException {
        byte[] zip = archive("DAVIS/a.bin");
        try (FileServer server = new FileServer(Map.of(ARCHIVE, zip))) {
            server.breakNextAnswer();
            fetch(server, zip).ended(0);
            assertThat(server.requests()).containsExactly(ARCHIVE + "@0", ARCHIVE + "@" + zip.length / 2);
        }
        assertThat(folder.resolve("data/DAVIS/a.bin")).hasSize(50_000);
    }

    @Test
    void aWrongDigestOrAnEscapingPathIsRefused() throws IOException {
        byte[] zip = archive("DAVIS/../../outside.bin");
        try (FileServer server = new FileServer(Map.of(ARCHIVE, zip))) {
            assertThat(fetch(server, new byte[1]).ended(2).err()).contains("SHA-256");
            assertThat(fetch(server, zip).ended(2).err()).contains("outside the folder");
        }
        assertThat(folder.resolve("outside.bin")).doesNotExist();
    }

    @Test
    void theAuthorsDotsArriveInTheirLayout() throws IOException {
        Path source = TestData.resource("authors/rdk/RDK");
        Map<String, byte[]> files =
                new HashMap<>(Map.of("/RDK/RDK_configs.json", Files.readAllBytes(source.resolve("RDK_configs.json"))));
        for (int scene = 1; scene <= 10; scene++) {
            files.put("/RDK/config_" + scene + "/data.npz", Files.readAllBytes(source.resolve("config_1/data.npz")));
        }
        try (FileServer server = new FileServer(files)) {
            Cli.ok("fetch", "authors-rdk", "--out", folder, "--mirror", server.address());
        }
        assertThat(Benchmarks.named("rdk").videos(LocalLocation.of(folder))).containsExactly("apart");
    }
}
