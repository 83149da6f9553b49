package org.genmatter.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Finds the files that tests read. */
public final class TestData {
    private TestData() {}

    /** Third-party data, which are not in the repository. The test is skipped without them. */
    public static Path real(String name) {
        String folder = System.getenv("GENMATTER_TEST_DATA");
        assumeTrue(folder != null, "Set GENMATTER_TEST_DATA to run the tests on real videos and flow files");
        return Path.of(folder, name);
    }

    /** A file or folder among the running module's test resources. */
    public static Path resource(String name) {
        return Path.of("src/test/resources", name).toAbsolutePath();
    }

    /** A file of the checkout. */
    public static Path project(String name) {
        return Path.of(System.getProperty("genmatter.home"), name);
    }
}
