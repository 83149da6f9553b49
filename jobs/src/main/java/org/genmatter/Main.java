package org.genmatter;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.genmatter.internal.jobs.cli.Commands;

/** The command line's entry point, for the launcher and for {@code spark-submit}. */
public final class Main {
    private Main() {}

    /** Runs a command, and exits with its code unless that is zero. */
    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("log4j2.configurationFile", "classpath:org/genmatter/log4j2.properties");
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        int code = Commands.run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments);
        // YARN takes any call to exit for a failure.
        if (code != 0) {
            System.exit(code);
        }
    }
}
