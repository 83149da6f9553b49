package org.genmatter.internal.jobs.stages;

import java.util.Arrays;

/** Puts a fault into words. */
public final class Failures {
    private Failures() {}

    /** Its kind, the first line of its message, and the place in GenMatter where it arose. */
    public static String inOneLine(Throwable cause) {
        return cause.toString().lines().findFirst().orElse("")
                + Arrays.stream(cause.getStackTrace())
                        .filter(line -> line.getClassName().startsWith("org.genmatter"))
                        .findFirst()
                        .map(line -> " at " + line)
                        .orElse("");
    }
}
