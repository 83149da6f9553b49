package org.genmatter.internal.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.util.ShutdownHookManager;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.spark.BrokenExecutor;
import org.genmatter.internal.jobs.stages.Failures;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Locations;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root command, and the one place that turns failures into messages and exit codes. */
@Command(
        name = "genmatter",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class,
        sortOptions = false,
        usageHelpWidth = 110,
        description = "Explains videos as moving matter, and evaluates that on benchmarks with Spark.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  genmatter demo",
            "  genmatter segment clip.mp4 --out result",
            "  genmatter run --benchmark rdk --out runs/rdk",
            "",
            "Exit codes: 0 done; 1 a regression; 2 bad usage or input; 3 some units failed, and the rest are saved."
        },
        subcommands = {
            DemoCommand.class,
            SegmentCommand.class,
            GroupCommand.class,
            RunCommand.class,
            SweepCommand.class,
            ScoreCommand.class,
            EvaluateCommand.class,
            CompareCommand.class,
            NightlyCommand.class,
            PruneCommand.class,
            ReportCommand.class,
            ViewCommand.class,
            ExportCommand.class,
            GenerateCommand.class,
            FetchCommand.class,
            DoctorCommand.class,
            CompletionCommand.class
        })
public final class Commands {
    static final int DONE = 0;
    static final int REGRESSION = 1;
    static final int BAD_INPUT = 2;
    static final int PARTLY_DONE = 3;

    private Commands() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"genmatter " + CodeVersion.release() + " (code " + CodeVersion.digest() + ")"};
        }
    }

    /** Runs a command line, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return parser().setOut(out)
                    .setErr(err)
                    .setParameterExceptionHandler((mistake, all) -> misuse(mistake, err))
                    .setExecutionExceptionHandler((failure, command, parsed) ->
                            explain(failure, err, command.getMixins().containsKey("job")))
                    .execute(arguments);
        } catch (LinkageError | OutOfMemoryError e) {
            return explain(e, err, false);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine parser() {
        return new CommandLine(new Commands())
                .setExpandAtFiles(false)
                .registerConverter(Location.class, Commands::location)
                .registerConverter(PairBy.class, choice(PairBy.class))
                .registerConverter(ExportCommand.Format.class, choice(ExportCommand.Format.class))
                .registerConverter(InputOptions.White.class, choice(InputOptions.White.class))
                .registerConverter(ReadingOptions.MatchBy.class, choice(ReadingOptions.MatchBy.class))
                .registerConverter(ReadingOptions.TrackAxes.class, choice(ReadingOptions.TrackAxes.class));
    }

    /** A constant as the settings spell one: in lower case, with hyphens. */
    private static <T extends Enum<T>> CommandLine.ITypeConverter<T> choice(Class<T> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Settings::nameOf).toList();
        return text -> {
            if (!names.contains(text)) {
                throw new CommandLine.TypeConversionException(
                        "expected one of " + String.join(", ", names) + ", but found '" + text + "'");
            }
            return type.getEnumConstants()[names.indexOf(text)];
        };
    }

    private static Location location(String text) {
        try {
            return Locations.of(text);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static int misuse(CommandLine.ParameterException mistake, PrintWriter err) {
        err.println(
                String.valueOf((mistake.getCause() instanceof BadInputException cause ? cause : mistake).getMessage())
                        .replaceAll("://[^@\\s]*@", "://...@"));
        CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See: " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }

    /** Only a command that runs units can go on from where it stopped. */
    private static int explain(Throwable failure, PrintWriter err, boolean resumable) {
        BadInputException mistake = ExceptionUtils.throwableOfType(failure, BadInputException.class);
        UncheckedIOException storage = ExceptionUtils.throwableOfType(failure, UncheckedIOException.class);
        Throwable root = ExceptionUtils.getRootCause(failure);
        if (mistake != null) {
            err.println(mistake.getMessage());
            return BAD_INPUT;
        }
        BrokenExecutor broken = ExceptionUtils.throwableOfType(failure, BrokenExecutor.class);
        if (broken != null) {
            err.println(broken.getMessage());
        } else if (ShutdownHookManager.get().isShutdownInProgress()) {
            err.println("Interrupted.");
        } else if (ExceptionUtils.indexOfType(failure, Pack.DamagedException.class) >= 0) {
            err.println(failure.getMessage());
        } else if (storage != null || root instanceof IOException) {
            err.println(storage != null ? storage.getMessage() : "Cannot read or write: " + root.getMessage());
        } else if (root instanceof OutOfMemoryError) {
            err.println("Java ran out of memory. Give it more, as in GENMATTER_JAVA_OPTS=-Xmx8g.");
        } else {
            err.println("GenMatter failed on a fault of its own: " + Failures.inOneLine(root));
        }
        if (resumable) {
            err.println("Whatever was finished is kept, and the same command goes on from there.");
        }
        return PARTLY_DONE;
    }
}
