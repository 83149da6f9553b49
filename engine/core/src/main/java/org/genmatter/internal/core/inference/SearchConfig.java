package org.genmatter.internal.core.inference;

import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;

/** How much is explained at once, and how long the search goes on. {@link SceneKeys} says what each means. */
public record SearchConfig(int window, int patience) {
    public static SearchConfig from(Settings settings) {
        return new SearchConfig(settings.get(SceneKeys.WINDOW), settings.get(SceneKeys.PATIENCE));
    }
}
