package org.genmatter.internal.torch.networks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracedDeviceTest {
    @TempDir
    Path work;

    @Test
    void everyDeviceInTheCodeIsReplacedAndTheWeightsAreNot() throws IOException {
        String text = "a = torch.zeros([1], device=torch.device(\"cpu\")); b = a.to(torch.device(\"cuda:0\"))";
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(work.resolve("in.pt")))) {
            for (String name : List.of("m/code/__torch__.py", "m/data/0")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(text.getBytes(StandardCharsets.UTF_8));
            }
        }
        TracedDevice.rewrite(work.resolve("in.pt"), "cuda:3", work.resolve("out.pt"));
        try (ZipFile zip = new ZipFile(work.resolve("out.pt").toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("m/code/__torch__.py")))
                    .hasContent(
                            "a = torch.zeros([1], device=torch.device(\"cuda:3\")); b = a.to(torch.device(\"cuda:3\"))");
            assertThat(zip.getInputStream(zip.getEntry("m/data/0"))).hasContent(text);
        }
    }
}
