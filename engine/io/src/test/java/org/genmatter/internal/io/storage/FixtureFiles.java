package org.genmatter.internal.io.storage;

import org.genmatter.internal.TestData;

/** The files in {@code fixtures}, which other programs wrote. */
public final class FixtureFiles {
    private FixtureFiles() {}

    public static Location named(String name) {
        return LocalLocation.of(TestData.resource("fixtures/" + name));
    }
}
