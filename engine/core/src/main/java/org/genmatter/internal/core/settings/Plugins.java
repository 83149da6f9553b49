package org.genmatter.internal.core.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Plugin;

/** Finds plug-ins on the class path. */
public final class Plugins {
    /**
     * Searching Spark's jars takes longer than a tiny unit does. Jars may be added to a running Spark, so a search is
     * not believed for long.
     */
    private static final long FRESH_NANOS = 1_000_000_000;

    private static final Map<Class<?>, Found> FOUND = new ConcurrentHashMap<>();

    private record Found(ClassLoader loader, long nanos, List<? extends ServiceLoader.Provider<?>> providers) {}

    private Plugins() {}

    /** A new instance of each plug-in of a kind, in the order of the class path. */
    public static <T extends Plugin> List<T> all(Class<T> kind) {
        Map<String, T> byName = new LinkedHashMap<>();
        for (T plugin : load(kind)) {
            if (!plugin.name().matches("[a-z0-9][a-z0-9-]*")) {
                throw new BadInputException(plugin.getClass().getName()
                        + ": a plug-in's name takes lower-case letters, digits and hyphens, but is '" + plugin.name()
                        + "'");
            }
            T other = byName.put(plugin.name(), plugin);
            if (other != null) {
                throw new BadInputException(other.getClass().getName() + " and "
                        + plugin.getClass().getName() + " are both named '" + plugin.name() + "'");
            }
        }
        return List.copyOf(byName.values());
    }

    public static <T extends Plugin> Optional<T> find(Class<T> kind, String name) {
        return all(kind).stream().filter(plugin -> plugin.name().equals(name)).findFirst();
    }

    public static List<String> names(Class<? extends Plugin> kind) {
        return all(kind).stream().map(Plugin::name).toList();
    }

    private static <T> List<T> load(Class<T> kind) {
        try {
            ClassLoader loader = loader(kind);
            Found found = FOUND.compute(
                    kind,
                    (same, last) ->
                            last != null && last.loader.equals(loader) && System.nanoTime() - last.nanos < FRESH_NANOS
                                    ? last
                                    : new Found(
                                            loader,
                                            System.nanoTime(),
                                            ServiceLoader.load(kind, loader).stream()
                                                    .toList()));
            return found.providers.stream()
                    .map(provider -> kind.cast(provider.get()))
                    .toList();
        } catch (ServiceConfigurationError e) {
            throw new BadInputException("A plug-in cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** Spark puts a job's jars in the thread's loader. A pool's thread may have one that cannot see the product. */
    static ClassLoader loader(Class<?> kind) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        try {
            return context != null && context.loadClass(kind.getName()) == kind ? context : kind.getClassLoader();
        } catch (ClassNotFoundException e) {
            return kind.getClassLoader();
        }
    }
}
