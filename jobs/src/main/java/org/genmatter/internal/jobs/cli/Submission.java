package org.genmatter.internal.jobs.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.PresetFiles;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Locations;
import picocli.CommandLine;

/**
 * A command on its way to a driver that runs on the cluster, with the files of settings that it reads. No cluster
 * manager hands an exit code back, so the command goes and its answer comes through a folder beside the results.
 *
 * @param files the text of each such file, by the argument that names it
 * @param conf the presets and benchmarks of the caller's {@code conf} folder, by their paths there
 */
record Submission(List<String> arguments, Map<String, String> files, Map<String, String> conf) {
    static final String COMMAND = "command.json";
    static final String ANSWER = "answer.json";
    static final ObjectMapper JSON = new ObjectMapper();

    /** The options that name small files, which are sent. */
    private static final Set<String> SENT = Set.of("FILE", "--conf", "--list");

    /** What a command printed, and its exit code. */
    record Answer(int code, String out, String err) {}

    /** Reads a parsed command line where it was typed. */
    static Submission of(List<String> arguments, CommandLine.ParseResult command) {
        Map<String, String> files = new TreeMap<>();
        for (CommandLine.Model.ArgSpec argument : command.matchedArgs()) {
            String name = argument instanceof CommandLine.Model.OptionSpec option
                    ? option.longestName()
                    : argument.paramLabel();
            for (String value : argument.originalStringValues()) {
                if (name.equals("--preset") && PresetFiles.isFile(value)) {
                    files.put(value, TextFile.read(Locations.of(value)));
                } else if (SENT.contains(name)) {
                    String text = TextFile.read(Locations.of(value));
                    files.put(value, name.equals("--list") ? text : withVariables(text, value));
                } else if (!(name.equals("VIDEO")
                                && command.commandSpec().name().equals("view"))
                        && argument.paramLabel().matches("(\\[\\w+=]|\\w+=)?(DIR|FILE|PATH|VIDEO|RUN\\w*)")
                        && !value.matches("(?s)([^/=]+=)?(\\w[\\w+.-]+:)?/.*")) {
                    throw new BadInputException(
                            name + " " + value
                                    + " would be looked for in the driver's own folder. In cluster mode, give a whole path or an address.");
                }
            }
        }
        return new Submission(arguments, files, PresetFiles.own());
    }

    /** The arguments for a driver, which puts the files in a folder of its own. */
    String[] unpack(Path folder) {
        conf.forEach((path, text) ->
                LocalLocation.of(folder.resolve("conf").resolve(path)).write(text));
        System.setProperty(PresetFiles.FOLDER, folder.resolve("conf").toString());
        List<String> own = new ArrayList<>(arguments);
        int number = 0;
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path copy = folder.resolve(String.valueOf(number++)).resolve(FilenameUtils.getName(file.getKey()));
            LocalLocation.of(copy).write(file.getValue());
            own.replaceAll(argument -> {
                String flag =
                        argument.matches("(?s)--[\\w-]+=.*") ? argument.substring(0, argument.indexOf('=') + 1) : "";
                return argument.equals(flag + file.getKey()) ? flag + copy : argument;
            });
        }
        return own.toArray(String[]::new);
    }

    /** Puts in the caller's environment variables. What refers to a preset's keys is left for the driver. */
    private static String withVariables(String text, String source) {
        Presets.parse(text, source);
        return Pattern.compile("\\$\\{\\??(\\w+)}").matcher(text).replaceAll(found -> {
            String value = System.getenv(found.group(1));
            return Matcher.quoteReplacement(value == null ? found.group() : ConfigUtil.quoteString(value));
        });
    }
}
