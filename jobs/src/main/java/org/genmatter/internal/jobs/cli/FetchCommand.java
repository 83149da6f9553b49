package org.genmatter.internal.jobs.cli;

import java.util.Locale;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.fetch.Datasets;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter fetch}. */
@Command(
        name = "fetch",
        description = "Download a public dataset. An interrupted download resumes.",
        footer = {"  genmatter fetch davis --out data", "  genmatter fetch authors-rdk --out data"})
final class FetchCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "NAME", description = "davis, authors-davis, authors-gestalt or authors-rdk.")
    private String name;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "A local folder, which is then the benchmark's --data.")
    private Location out;

    @Option(names = "--mirror", paramLabel = "URL", description = "Another server with the same files.")
    private @Nullable String mirror;

    @Option(
            names = "--sha256",
            paramLabel = "HEX",
            defaultValue = Datasets.DAVIS_SHA256,
            description = "The digest of the DAVIS archive, if yours is another edition.")
    private String sha256;

    @Override
    public void run() {
        if (!(out instanceof LocalLocation local)) {
            throw out.invalid("fetch needs a local folder");
        }
        if (mirror != null && !mirror.matches("https?://[^\\s@]+")) {
            throw new BadInputException("--mirror must be an http or https address with no password");
        }
        new Datasets(
                        local.path(),
                        mirror,
                        path -> command.commandLine().getErr().println("Fetching " + path))
                .fetch(name, sha256.toLowerCase(Locale.ROOT));
        command.commandLine().getOut().println(name + " is in " + out);
    }
}
