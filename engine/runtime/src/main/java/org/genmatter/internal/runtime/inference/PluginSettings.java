package org.genmatter.internal.runtime.inference;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Plugin;
import org.genmatter.api.Proposer;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;

/** Checks the keys under {@code plugins} against what the installed plug-ins declare. */
public final class PluginSettings {
    private static final List<Class<? extends Plugin>> KINDS =
            List.of(FlowEstimator.class, DepthEstimator.class, FeatureExtractor.class, Proposer.class, NamedMove.class);

    private PluginSettings() {}

    /** Refuses an unknown plug-in or key. The caller adds the kinds of plug-in that inference does not know. */
    public static void check(Settings settings, List<Class<? extends Plugin>> more) {
        if (settings.pluginKeys().isEmpty()) {
            return;
        }
        List<Plugin> installed = Stream.concat(KINDS.stream(), more.stream())
                .<Plugin>flatMap(kind -> Plugins.all(kind).stream())
                .toList();
        for (List<String> path : settings.pluginKeys()) {
            List<String> whole =
                    Stream.concat(Stream.of(Settings.PLUGINS), path.stream()).toList();
            String key = String.join(".", whole);
            if (path.size() < 2) {
                throw settings.unknown(
                        whole, "Unknown key '" + key + "'. A plug-in's keys are written plugins.<name>.<key>.");
            }
            List<Plugin> owners = installed.stream()
                    .filter(plugin -> plugin.name().equals(path.get(0)))
                    .toList();
            if (owners.isEmpty()) {
                throw settings.unknown(
                        whole, "Unknown key '" + key + "'. No plug-in named " + path.get(0) + " is installed.");
            }
            List<String> declared = owners.stream()
                    .flatMap(plugin -> plugin.keys().orElse(Set.of()).stream())
                    .map(own -> Settings.PLUGINS + "." + path.get(0) + "." + own)
                    .sorted()
                    .toList();
            if (owners.stream().allMatch(PluginSettings::declares)
                    && declared.stream().noneMatch(own -> (key + ".").startsWith(own + "."))) {
                throw settings.unknown(
                        whole,
                        Spelling.unknown("key", key, declared)
                                + (declared.isEmpty() ? " That plug-in declares no keys." : ""));
            }
        }
    }

    /** The included plug-ins have their settings among the product's own keys. */
    private static boolean declares(Plugin plugin) {
        return plugin.keys().isPresent() || plugin.getClass().getName().startsWith("org.genmatter.internal.");
    }
}
