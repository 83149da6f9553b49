package org.genmatter.internal.jobs.cli;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import picocli.CommandLine.Option;

/** The options that change a preset. Later sources win: the preset, --conf, --set. */
final class SettingOptions {
    @Option(names = "--conf", paramLabel = "FILE", description = "A HOCON file of settings. May be repeated.")
    private List<Location> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, which wins over --conf. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    List<Config> layers() {
        return Stream.concat(
                        files.stream().map(file -> Presets.parse(TextFile.read(file), file.toString())),
                        assignments.stream().map(text -> Presets.assignment(text, "--set")))
                .toList();
    }

    List<Location> files() {
        return files;
    }
}
