package org.genmatter.internal.core.settings;

/** Where flow, depth, features or proposals come from. The name is as the settings spell it. */
public record Origin(Kind kind, String name) {
    /** The built-in origins, and last any plug-in. */
    public enum Kind {
        AUTO,
        NONE,
        COLOR,
        GROUPING,
        FILES,
        PLUGIN
    }

    public boolean is(Kind other) {
        return kind == other;
    }
}
